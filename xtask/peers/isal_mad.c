// Prints the best rate, in bytes a nanosecond, of ISA-L's multiply-accumulate over GF(256) on LENGTH bytes.
//   cc -O2 isal_mad.c -lisal && ./a.out LENGTH
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CALLS = 2000, BATCHES = 300 };

static double nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

int main(int count, char **arguments) {
  int length = count == 2 ? atoi(arguments[1]) : 0;
  if (length < 64 || length % 64) return 2;
  // The gap keeps source and target from sharing their low address bits.
  unsigned char *source = aligned_alloc(64, 2 * (size_t)length + 1088), factor = 0x53, tables[32];
  if (!source) return 1;
  unsigned char *target = source + length + 1088;
  for (int i = 0; i < length; i++) source[i] = target[i] = (unsigned char)rand();
  ec_init_tables(1, 1, &factor, tables);

  double best = 1e18;
  for (int batch = 0; batch < BATCHES; batch++) {
    double start = nanoseconds();
    for (int call = 0; call < CALLS; call++) gf_vect_mad(length, 1, 0, tables, source, target);
    double time = nanoseconds() - start;
    if (time < best) best = time;
  }
  printf("%f\n", (double)length * CALLS / best);
}

// Prints the best time, in seconds, that libfec takes for a word of a Reed-Solomon code.
//   cc -O2 libfec_rs.c -lfec && ./a.out encode|decode|ccsds BITS MODULUS N K ERRORS
// The first root and the root step are 1. `ccsds` decodes the code of that standard, in its dual basis.
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WORDS = 200, BATCHES = 10, LONGEST = 1023 };

// Symbols of up to 8 bits are bytes for libfec, and larger ones integers.
typedef union {
  unsigned char bytes[LONGEST];
  unsigned int integers[LONGEST];
} Word;

static Word sent[WORDS], received[WORDS], work[WORDS];
static int bits, n, k, is_ccsds;
static void *code;

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void add(Word *word, int at, int symbol) {
  if (bits > 8) word->integers[at] ^= (unsigned)symbol;
  else word->bytes[at] ^= (unsigned char)symbol;
}

static void encode(Word *word) {
  if (is_ccsds) encode_rs_ccsds(word->bytes, word->bytes + k, 255 - n);
  else if (bits > 8) encode_rs_int(code, (int *)word->integers, (int *)word->integers + k);
  else encode_rs_char(code, word->bytes, word->bytes + k);
}

static void decode(Word *word) {
  if (is_ccsds) decode_rs_ccsds(word->bytes, NULL, 0, 255 - n);
  else if (bits > 8) decode_rs_int(code, (int *)word->integers, NULL, 0);
  else decode_rs_char(code, word->bytes, NULL, 0);
}

int main(int count, char **arguments) {
  if (count != 7) return 2;
  int encodes = !strcmp(arguments[1], "encode"), modulus = atoi(arguments[3]), errors = atoi(arguments[6]);
  is_ccsds = !strcmp(arguments[1], "ccsds");
  bits = atoi(arguments[2]), n = atoi(arguments[4]), k = atoi(arguments[5]);
  if (bits < 2 || bits > 10 || k < 1 || k >= n || n >= 1 << bits || errors > n) return 2;
  int units = (1 << bits) - 1;
  code = (bits > 8 ? init_rs_int : init_rs_char)(bits, modulus, 1, 1, n - k, units - n);
  if (!code) return 2;

  for (int i = 0; i < WORDS; i++) {
    for (int at = 0; at < k; at++) add(&sent[i], at, rand() & units);
    encode(&sent[i]);
    received[i] = sent[i];
    // Each position is taken with the chance that leaves exactly `errors` in the end.
    for (int at = 0, left = errors; at < n; at++)
      if (rand() % (n - at) < left) add(&received[i], at, 1 + rand() % units), left--;
  }
  double best = 1e9;
  for (int batch = 0; batch < BATCHES; batch++) {
    memcpy(work, received, sizeof work);
    double start = seconds();
    for (int i = 0; i < WORDS; i++) (encodes ? encode : decode)(&work[i]);
    double time = seconds() - start;
    if (time < best) best = time;
  }
  if (2 * errors <= n - k && memcmp(work, sent, sizeof work)) return 1;
  printf("%e\n", best / WORDS);
}

/*
 * wolfSSL's SAKKE and ECCSI on the command line: wolfssl COMMAND HEX...
 * Prints each result as a line of hex. Exit status 1 means that wolfSSL refused the input, 2 any other failure.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <wolfssl/options.h>
#include <wolfssl/wolfcrypt/eccsi.h>
#include <wolfssl/wolfcrypt/error-crypt.h>
#include <wolfssl/wolfcrypt/sakke.h>

#define SHA256 WC_HASH_TYPE_SHA256
#define SSV_SIZE 16
#define MUST(call) check((call), #call, 2)
#define REFUSE_IF(condition) check((condition), #condition, 1)
#define ARG(n) args[n].data, args[n].size
/* Prints what a call writes to `out` and `size`. */
#define PRINT(call) (size = sizeof out, MUST(call), print(out, size))

static struct {
  byte data[1024];
  word32 size;
} args[5];
static byte out[1024];
static word32 size;

static WC_RNG rng;
static SakkeKey sakke;
static EccsiKey eccsi;
static ecc_point *point;
static mp_int ssk;

static void check(int code, const char *call, int status) {
  if (code == 0) return;
  fprintf(stderr, "%s: %d\n", call, code);
  exit(status);
}

static void print(const byte *data, word32 length) {
  for (word32 i = 0; i < length; i++) printf("%02x", data[i]);
  printf("\n");
}

/* ID -> master secret, public key, RSK */
static void sakke_keys(void) {
  MUST(wc_MakeSakkeKey(&sakke, &rng));
  MUST(wc_MakeSakkeRsk(&sakke, ARG(0), point));
  PRINT(wc_ExportSakkePrivateKey(&sakke, out, &size));
  PRINT(wc_ExportSakkePublicKey(&sakke, out, &size, 0));
  PRINT(wc_EncodeSakkeRsk(&sakke, point, out, &size, 0));
}

/* public key, ID, RSK */
static void sakke_validate(void) {
  int valid = 0;
  MUST(wc_ImportSakkePublicKey(&sakke, ARG(0), 0));
  MUST(wc_DecodeSakkeRsk(&sakke, ARG(2), point));
  MUST(wc_ValidateSakkeRsk(&sakke, ARG(1), point, &valid));
  REFUSE_IF(!valid);
}

/* public key, ID, SSV -> R, hint */
static void sakke_encapsulate(void) {
  word16 length = 257;
  MUST(wc_ImportSakkePublicKey(&sakke, ARG(0), 0));
  MUST(wc_SetSakkeIdentity(&sakke, ARG(1)));
  MUST(wc_MakeSakkeEncapsulatedSSV(&sakke, SHA256, ARG(2), out, &length));
  print(out, length);
  print(ARG(2));
}

/* public key, ID, RSK, R and hint -> SSV */
static void sakke_decapsulate(void) {
  word32 point_size = args[3].size - SSV_SIZE;
  byte *ssv = args[3].data + point_size;
  MUST(wc_ImportSakkePublicKey(&sakke, ARG(0), 0));
  MUST(wc_SetSakkeIdentity(&sakke, ARG(1)));
  MUST(wc_DecodeSakkeRsk(&sakke, ARG(2), point));
  MUST(wc_SetSakkeRsk(&sakke, point, NULL, 0));
  int code = wc_DeriveSakkeSSV(&sakke, SHA256, ssv, SSV_SIZE, args[3].data, point_size);
  REFUSE_IF(code == SAKKE_VERIFY_FAIL_E);
  MUST(code);
  print(ssv, SSV_SIZE);
}

/* public key, ID, RSK, rounds (one octet) -> CPU microseconds of an encapsulation and of a decapsulation, in decimal */
static void sakke_time(void) {
  int rounds = args[3].data[0];
  clock_t encapsulating = 0, decapsulating = 0;
  MUST(wc_ImportSakkePublicKey(&sakke, ARG(0), 0));
  MUST(wc_SetSakkeIdentity(&sakke, ARG(1)));
  MUST(wc_DecodeSakkeRsk(&sakke, ARG(2), point));
  MUST(wc_SetSakkeRsk(&sakke, point, NULL, 0));
  /* Round 0 is not counted: in it wolfSSL computes the receiver's point, which it then keeps. */
  for (int round = 0; round <= rounds; round++) {
    byte ssv[SSV_SIZE];
    word16 length = 257;
    MUST(wc_RNG_GenerateBlock(&rng, ssv, SSV_SIZE));
    clock_t start = clock();
    MUST(wc_MakeSakkeEncapsulatedSSV(&sakke, SHA256, ssv, SSV_SIZE, out, &length));
    clock_t middle = clock();
    MUST(wc_DeriveSakkeSSV(&sakke, SHA256, ssv, SSV_SIZE, out, length));
    if (round == 0) continue;
    encapsulating += middle - start;
    decapsulating += clock() - middle;
  }
  double scale = 1e6 / CLOCKS_PER_SEC / rounds;
  printf("%.0f\n%.0f\n", encapsulating * scale, decapsulating * scale);
}

/* ID -> KSAK, KPAK, SSK, PVT */
static void eccsi_keys(void) {
  MUST(wc_MakeEccsiKey(&eccsi, &rng));
  MUST(wc_MakeEccsiPair(&eccsi, &rng, SHA256, ARG(0), &ssk, point));
  PRINT(wc_ExportEccsiPrivateKey(&eccsi, out, &size));
  PRINT(wc_ExportEccsiPublicKey(&eccsi, out, &size, 0));
  size = 32;
  MUST(wc_EncodeEccsiSsk(&eccsi, &ssk, out, &size));
  print(out, size);
  PRINT(wc_EncodeEccsiPvt(&eccsi, point, out, &size, 0));
}

/* Takes the KPAK and the ID from the first two arguments, and the PVT from `point`. */
static void eccsi_set_signer(void) {
  byte hash[WC_MAX_DIGEST_SIZE];
  byte length = sizeof hash;
  MUST(wc_ImportEccsiPublicKey(&eccsi, ARG(0), 0));
  MUST(wc_HashEccsiId(&eccsi, SHA256, ARG(1), point, hash, &length));
  MUST(wc_SetEccsiHash(&eccsi, hash, length));
}

/* KPAK, ID, SSK, PVT, message -> signature, if the pair validates */
static void eccsi_sign(void) {
  int valid = 0;
  MUST(wc_DecodeEccsiSsk(&eccsi, ARG(2), &ssk));
  MUST(wc_DecodeEccsiPvt(&eccsi, ARG(3), point));
  eccsi_set_signer();
  MUST(wc_ValidateEccsiPair(&eccsi, SHA256, ARG(1), &ssk, point, &valid));
  REFUSE_IF(!valid);
  MUST(wc_SetEccsiPair(&eccsi, &ssk, point));
  PRINT(wc_SignEccsiHash(&eccsi, &rng, SHA256, ARG(4), out, &size));
}

/* KPAK, ID, message, signature */
static void eccsi_verify(void) {
  int valid = 0;
  MUST(wc_DecodeEccsiPvtFromSig(&eccsi, ARG(3), point));
  eccsi_set_signer();
  MUST(wc_VerifyEccsiHash(&eccsi, SHA256, ARG(2), ARG(3), &valid));
  REFUSE_IF(!valid);
}

static const struct {
  const char *name;
  void (*run)(void);
} commands[] = {
    {"sakke-keys", sakke_keys},
    {"sakke-validate", sakke_validate},
    {"sakke-encapsulate", sakke_encapsulate},
    {"sakke-decapsulate", sakke_decapsulate},
    {"sakke-time", sakke_time},
    {"eccsi-keys", eccsi_keys},
    {"eccsi-sign", eccsi_sign},
    {"eccsi-verify", eccsi_verify},
};

int main(int argc, char **argv) {
  MUST(argc < 2 || argc > 7);
  for (int n = 0; n < argc - 2; n++) {
    args[n].size = strlen(argv[n + 2]) / 2;
    MUST(args[n].size > sizeof args[n].data);
    for (word32 i = 0; i < args[n].size; i++) MUST(sscanf(argv[n + 2] + 2 * i, "%2hhx", &args[n].data[i]) != 1);
  }
  MUST(wc_InitRng(&rng));
  MUST(wc_InitSakkeKey_ex(&sakke, 128, ECC_SAKKE_1, NULL, INVALID_DEVID));
  MUST(wc_InitEccsiKey(&eccsi, NULL, INVALID_DEVID));
  MUST(mp_init(&ssk));
  point = wc_ecc_new_point();
  for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
    if (strcmp(argv[1], commands[i].name) != 0) continue;
    commands[i].run();
    return 0;
  }
  fprintf(stderr, "unknown command %s\n", argv[1]);
  return 2;
}

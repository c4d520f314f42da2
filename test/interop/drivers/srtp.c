/*
 * Runs packets through libsrtp2 with AEAD_AES_128_GCM.
 * Usage: srtp protect|unprotect rtp|rtcp KEY_AND_SALT MKI, both in hex; the MKI may be empty.
 * Reads one packet per line in hex and prints the result in hex, or "error" and libsrtp's status.
 */
#include <srtp2/srtp.h>
#include <stdio.h>
#include <string.h>

static int from_hex(const char *text, unsigned char *bytes) {
  int length = 0;
  while (sscanf(text + 2 * length, "%2hhx", &bytes[length]) == 1) length++;
  return length;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  int protect = strcmp(argv[1], "protect") == 0;
  int rtp = strcmp(argv[2], "rtp") == 0;
  unsigned char key[64], mki[SRTP_MAX_MKI_LEN];
  from_hex(argv[3], key);
  srtp_master_key_t master = {key, mki, from_hex(argv[4], mki)};
  srtp_master_key_t *masters[] = {&master};
  int use_mki = master.mki_size > 0;

  srtp_policy_t policy = {0};
  srtp_crypto_policy_set_aes_gcm_128_16_auth(&policy.rtp);
  srtp_crypto_policy_set_aes_gcm_128_16_auth(&policy.rtcp);
  policy.ssrc.type = protect ? ssrc_any_outbound : ssrc_any_inbound;
  policy.keys = masters;
  policy.num_master_keys = 1;
  srtp_t session;
  if (srtp_init() || srtp_create(&session, &policy)) return 1;

  char line[4096];
  _Alignas(4) unsigned char packet[4096];
  while (fgets(line, sizeof line, stdin)) {
    int length = from_hex(line, packet);
    srtp_err_status_t status =
        protect ? (rtp ? srtp_protect_mki : srtp_protect_rtcp_mki)(session, packet, &length, use_mki, 0)
                : (rtp ? srtp_unprotect_mki : srtp_unprotect_rtcp_mki)(session, packet, &length, use_mki);
    if (status) printf("error %d", status);
    else for (int i = 0; i < length; i++) printf("%02x", packet[i]);
    putchar('\n');
  }
  return 0;
}

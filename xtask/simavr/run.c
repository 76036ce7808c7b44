// Runs a flat image on simavr, and prints what its output pins do and what it leaves in RAM.
//
//     run CHIP HZ CYCLES IMAGE PAINT PORT...
//
// RAM starts filled with the byte PAINT. Each PORT is the address of a PORT register. A line
// "CYCLE PORT LEVELS" follows each change of its outputs, and the last line is "ram" and RAM's bytes.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <simavr/sim_avr.h>

enum { FIRST_PORT = 6, MOST_PORTS = 4, LARGEST_IMAGE = 1 << 18 };

static int fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    return EXIT_FAILURE;
}

int main(int argc, char **argv) {
    static uint8_t image[LARGEST_IMAGE];
    int count = argc - FIRST_PORT, ports[MOST_PORTS], levels[MOST_PORTS];
    if (count < 1 || count > MOST_PORTS) return fail("usage: run CHIP HZ CYCLES IMAGE PAINT PORT...");
    for (int i = 0; i < count; i++) ports[i] = atoi(argv[FIRST_PORT + i]), levels[i] = -1;

    avr_t *avr = avr_make_mcu_by_name(argv[1]);
    FILE *file = fopen(argv[4], "rb");
    if (!avr || !file) return fail("no such chip or image");
    avr_init(avr);
    avr->frequency = strtoul(argv[2], NULL, 10);
    size_t length = fread(image, 1, sizeof image, file);
    if (length > avr->flashend + 1) return fail("the image does not fit in flash");
    avr_loadcode(avr, image, length, 0);
    int first_byte = avr->ioend + 1;
    memset(avr->data + first_byte, atoi(argv[5]), avr->ramend + 1 - first_byte);

    for (avr_cycle_count_t end = strtoull(argv[3], NULL, 10); avr->cycle < end;) {
        for (int i = 0; i < count; i++) {
            // The direction register lies just below. A pin that is an input counts as low.
            int now = avr->data[ports[i]] & avr->data[ports[i] - 1];
            if (now != levels[i]) printf("%llu %d %d\n", (unsigned long long)avr->cycle, ports[i], now);
            levels[i] = now;
        }
        if (avr_run(avr) != cpu_Running) return fail("the program crashed or stopped");
    }

    printf("ram");
    for (int at = first_byte; at <= avr->ramend; at++) printf(" %d", avr->data[at]);
    printf("\n");
    return EXIT_SUCCESS;
}

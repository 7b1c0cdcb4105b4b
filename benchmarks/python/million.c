/* Prints the CPU seconds of gnssyaw_attitudes for a million epochs: into new memory, and again into the same.
 * Usage: million ORBIT SATELLITE */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

#include "gnssyaw.h"

enum { EPOCHS = 1000000 };

static void check(int32_t status)
{
    if (status != GNSSYAW_OK) {
        fprintf(stderr, "%s\n", gnssyaw_last_error());
        exit(1);
    }
}

int main(int argc, char **argv)
{
    static double times[EPOCHS];
    gnssyaw_sample first;
    gnssyaw_handle model;
    double start, end;
    if (argc != 3)
        return 2;
    check(gnssyaw_open((const char *[]){argv[1]}, 1, NULL, &model));
    check(gnssyaw_span(model, &start, &end));
    check(gnssyaw_attitude(model, argv[2], start, &first));
    for (int i = 0; i < EPOCHS; i++)
        times[i] = start + 0.08 * i;

    /* NumPy asks for huge pages, which would flatter Python if C did not. */
    size_t bytes = EPOCHS * sizeof(gnssyaw_sample);
    gnssyaw_sample *samples = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (samples == MAP_FAILED)
        return 1;
    madvise(samples, bytes, MADV_HUGEPAGE);
    for (int round = 0; round < 2; round++) {
        clock_t before = clock();
        check(gnssyaw_attitudes(model, argv[2], times, EPOCHS, samples));
        printf("%f ", (double)(clock() - before) / CLOCKS_PER_SEC);
    }
    return 0;
}

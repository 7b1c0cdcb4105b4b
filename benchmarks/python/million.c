/* Prints the user and system seconds of gnssyaw_attitudes for a million epochs. Usage: million ORBIT SATELLITE */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "gnssyaw.h"

enum { EPOCHS = 1000000 };

static void check(int32_t status)
{
    if (status != GNSSYAW_OK) {
        fprintf(stderr, "%s\n", gnssyaw_last_error());
        exit(1);
    }
}

static double between(struct timeval from, struct timeval to)
{
    return to.tv_sec - from.tv_sec + (to.tv_usec - from.tv_usec) / 1e6;
}

int main(int argc, char **argv)
{
    static double times[EPOCHS];
    static gnssyaw_sample samples[EPOCHS];
    gnssyaw_handle model;
    double start, end;
    if (argc != 3)
        return 2;
    check(gnssyaw_open((const char *[]){argv[1]}, 1, NULL, &model));
    check(gnssyaw_span(model, &start, &end));
    check(gnssyaw_attitude(model, argv[2], start, samples));
    for (int i = 0; i < EPOCHS; i++)
        times[i] = start + 0.08 * i;

    struct rusage before, after;
    getrusage(RUSAGE_SELF, &before);
    check(gnssyaw_attitudes(model, argv[2], times, EPOCHS, samples));
    getrusage(RUSAGE_SELF, &after);
    printf("%f %f\n", between(before.ru_utime, after.ru_utime), between(before.ru_stime, after.ru_stime));
    return 0;
}

/* Prints one satellite's yaw every ten minutes, and lists its turns.
 *
 *   cc yaw.c -I LIB -L LIB -lgnssyaw -Wl,-rpath,LIB -o yaw && ./yaw orbit.sp3 G10 */
#include <stdio.h>
#include <stdlib.h>

#include "gnssyaw.h"

static void check(int32_t status)
{
    if (status != GNSSYAW_OK) {
        fprintf(stderr, "%s\n", gnssyaw_last_error());
        exit(1);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: yaw ORBIT SATELLITE\n");
        return 2;
    }

    const char *paths[] = {argv[1]};
    gnssyaw_handle model;
    double start, end;
    check(gnssyaw_open(paths, 1, NULL, &model));
    check(gnssyaw_span(model, &start, &end));
    for (double time = start; time <= end; time += 600) {
        gnssyaw_sample sample;
        check(gnssyaw_attitude(model, argv[2], time, &sample));
        printf("%.0f %.5f %.3f\n", time - start, sample.yaw_deg, sample.sigma_deg);
    }

    enum { CAPACITY = 16 };
    gnssyaw_turn turns[CAPACITY];
    int32_t count;
    check(gnssyaw_turns(model, argv[2], turns, CAPACITY, &count));
    for (int i = 0; i < count && i < CAPACITY; i++)
        printf("# %s turns from %.0f s to %.0f s%s\n", turns[i].satellite, turns[i].start - start, turns[i].end - start,
               turns[i].quality & GNSSYAW_AMBIGUOUS ? ", ambiguous" : "");
    check(gnssyaw_close(model));
    return 0;
}

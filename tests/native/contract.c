/* The promises of gnssyaw.h: errors are codes, structs match, and one handle serves many threads. Usage: contract SAMPLE */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gnssyaw.h"

#define EXPECT(condition) \
    do { if (!(condition)) { fprintf(stderr, "line %d: %s\n", __LINE__, #condition); exit(1); } } while (0)

enum { THREADS = 8, TIMES = 2880 };
static gnssyaw_handle model;
static double times[TIMES];
static gnssyaw_sample results[THREADS][TIMES];

static void *query(void *samples)
{
    EXPECT(gnssyaw_attitudes(model, "G10", times, TIMES, samples) == GNSSYAW_OK);
    EXPECT(gnssyaw_last_error()[0] == '\0');
    return NULL;
}

int main(int argc, char **argv)
{
    EXPECT(argc == 2 && gnssyaw_abi_version() == GNSSYAW_ABI_VERSION);
    const char *missing[] = {"no-such.sp3"}, *sample[] = {argv[1]};
    gnssyaw_options options = {.max_yaw_rate_deg_s = -1};
    EXPECT(gnssyaw_open(missing, 1, NULL, &model) == GNSSYAW_BAD_FILE && model == 0);
    EXPECT(strstr(gnssyaw_last_error(), "no-such.sp3"));
    EXPECT(gnssyaw_open(sample, 1, &options, &model) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_open(NULL, 1, NULL, &model) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_open(sample, 1, NULL, NULL) == GNSSYAW_BAD_ARGUMENT);

    options = (gnssyaw_options){.bias = GNSSYAW_BIAS_MINUS, .max_yaw_rate_deg_s = 0.11};
    EXPECT(gnssyaw_open(sample, 1, &options, &model) == GNSSYAW_OK);
    EXPECT(gnssyaw_time(1997, 1, 9, 0, 0, 0, &times[0]) == GNSSYAW_OK && times[0] == 887 * 604800.0 + 345600);
    for (int i = 1; i < TIMES; i++)
        times[i] = times[0] + 30 * i;
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, query, results[i]);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 1; i < THREADS; i++)
        EXPECT(memcmp(results[0], results[i], sizeof results[0]) == 0);

    gnssyaw_turn turn;
    gnssyaw_sample one;
    int32_t count;
    const char *warnings;
    EXPECT(gnssyaw_turns(model, "G10", &turn, 1, &count) == GNSSYAW_OK && count == 4);
    EXPECT(!strcmp(turn.satellite, "G10") && turn.kind == GNSSYAW_KIND_MIDNIGHT && turn.max_rate_deg_s == 0.11);
    EXPECT(gnssyaw_attitude(model, "G10", turn.shadow_exit - 1, &one) == GNSSYAW_OK);
    EXPECT(one.regime == GNSSYAW_SHADOW && one.yaw_rate_deg_s == -0.11 && one.quality == 0);
    const double *q = one.quaternion;
    EXPECT(fabs(2 * (q[1] * q[3] - q[0] * q[2]) - one.z[0]) < 1e-12 && fabs(2 * (q[1] * q[2] - q[0] * q[3]) - one.x[1]) < 1e-12);
    EXPECT(gnssyaw_warnings(model, &warnings) == GNSSYAW_OK && warnings[0] == '\0');

    const double kilometres[] = {26560, 0, 0}, velocity[] = {0, 3.8, 0};
    EXPECT(gnssyaw_attitude(model, "G10", times[0] - 1, &one) == GNSSYAW_NO_ORBIT && one.regime == -1 && isnan(one.yaw_deg));
    EXPECT(gnssyaw_attitude(model, "G10", NAN, &one) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_attitude(model, "X", times[0], &one) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_attitude(model, NULL, times[0], &one) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_attitude(model, "G10", times[0], NULL) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_attitude_from_state(model, "G10", times[0], kilometres, velocity, 1, &one) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_close(model) == GNSSYAW_OK && gnssyaw_close(model) == GNSSYAW_BAD_HANDLE);
    EXPECT(gnssyaw_attitude(model, "G10", times[0], &one) == GNSSYAW_BAD_HANDLE);
    return 0;
}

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

/* The model as text, and a task with its result. */
static void check_settings(const char *sample, double in_shadow)
{
    const char *text, *unknown[] = {"colour=red", NULL}, *g10[] = {"satellites=G10", NULL}, *absent[] = {"satellites=E", NULL};
    const char *nowhere[] = {"output=no-such-folder/day.obx", NULL};
    gnssyaw_handle nominal, result, other;
    gnssyaw_sample one;
    int64_t length;
    EXPECT(gnssyaw_open_model(&sample, 1, "best", NULL, &nominal) == GNSSYAW_BAD_ARGUMENT && nominal == 0);
    EXPECT(gnssyaw_open_model(&sample, 1, "kouba,GPS-IIA=nominal", NULL, &nominal) == GNSSYAW_OK);
    EXPECT(gnssyaw_attitude(nominal, "G10", in_shadow, &one) == GNSSYAW_OK && one.regime == GNSSYAW_NOMINAL);
    EXPECT(gnssyaw_open_with(unknown, &other) == GNSSYAW_BAD_ARGUMENT && strstr(gnssyaw_last_error(), "colour"));

    EXPECT(gnssyaw_run(model, "events", g10, &result) == GNSSYAW_OK);
    EXPECT(gnssyaw_result(result, "table", &text, &length) == GNSSYAW_OK && (size_t)length == strlen(text));
    EXPECT(!strncmp(text, "sat,svn,", 8) && strstr(text, "\nG10,G040,"));
    EXPECT(gnssyaw_result(result, "chair", &text, NULL) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_result(model, "table", &text, NULL) == GNSSYAW_BAD_HANDLE);
    EXPECT(gnssyaw_run(result, "events", NULL, &other) == GNSSYAW_BAD_HANDLE);
    EXPECT(gnssyaw_run(model, "dance", NULL, &other) == GNSSYAW_BAD_ARGUMENT);
    EXPECT(gnssyaw_run(model, "events", absent, &other) == GNSSYAW_NO_ORBIT);
    EXPECT(gnssyaw_run(model, "orbex", nowhere, &other) == GNSSYAW_CANNOT_WRITE);
    EXPECT(gnssyaw_close(result) == GNSSYAW_OK && gnssyaw_result(result, "table", &text, NULL) == GNSSYAW_BAD_HANDLE);
    EXPECT(gnssyaw_close(nominal) == GNSSYAW_OK);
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
    check_settings(argv[1], turn.shadow_exit - 1);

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

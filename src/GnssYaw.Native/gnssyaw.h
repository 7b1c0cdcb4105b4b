/* GnssYaw: yaw attitude of navigation satellites. MIT licence.
 *
 * Times are seconds of GPS time since 1980-01-06T00:00:00. Angles are degrees in IGS body axes.
 * Vectors are on Earth-fixed axes. Text is UTF-8 and ends in a zero byte. An unknown number is NaN.
 *
 * Every function may be called from any thread, on the same handle too, and none throws or aborts.
 * Within one GNSSYAW_ABI_VERSION the structs and constants stay as they are; functions may be added. */
#ifndef GNSSYAW_H
#define GNSSYAW_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GNSSYAW_ABI_VERSION 1

/* What the functions return. After any but GNSSYAW_OK, gnssyaw_last_error() says what went wrong. */
enum { GNSSYAW_OK, GNSSYAW_BAD_ARGUMENT, GNSSYAW_BAD_FILE, GNSSYAW_BAD_HANDLE, GNSSYAW_NO_ORBIT, GNSSYAW_FAILED };
enum { GNSSYAW_CANNOT_WRITE = 6 }; /* only from gnssyaw_run */

enum { GNSSYAW_STANDARD, GNSSYAW_KOUBA, GNSSYAW_CODE, GNSSYAW_NOMINAL_MODEL };
enum { GNSSYAW_ORBIT_NORMAL_MODEL = 4 };
enum { GNSSYAW_BIAS_CATALOG, GNSSYAW_BIAS_NONE, GNSSYAW_BIAS_PLUS, GNSSYAW_BIAS_MINUS,
       GNSSYAW_BIAS_OPPOSITE_BETA, GNSSYAW_BIAS_SAME_AS_BETA };
enum { GNSSYAW_NOMINAL, GNSSYAW_SHADOW, GNSSYAW_POST_SHADOW, GNSSYAW_NOON_TURN, GNSSYAW_MIDNIGHT_TURN,
       GNSSYAW_ORBIT_NORMAL };
enum { GNSSYAW_KIND_MIDNIGHT, GNSSYAW_KIND_NOON, GNSSYAW_KIND_ORBIT_NORMAL };
enum { GNSSYAW_NO_RECOVERY, GNSSYAW_CONTINUE, GNSSYAW_REVERSE };

/* The bits of a quality. Zero means that none applies. */
enum { GNSSYAW_UNPREDICTABLE = 1, GNSSYAW_AMBIGUOUS = 2, GNSSYAW_ASSUMED = 4, GNSSYAW_WEAK = 8,
       GNSSYAW_EXTRAPOLATED = 16 };

/* Never zero, and never used twice: a closed handle gives GNSSYAW_BAD_HANDLE. */
typedef int64_t gnssyaw_handle;

/* All zeros give the defaults. */
typedef struct gnssyaw_options {
    int32_t profile;           /* GNSSYAW_STANDARD, ... */
    int32_t bias;              /* GNSSYAW_BIAS_CATALOG, ... */
    double max_yaw_rate_deg_s; /* 0 for the catalog's */
    const char *metadata;      /* an IGS satellite metadata SINEX or a catalog, or NULL */
    const char *rates;         /* a yaw-rate file, folder or wildcard, or NULL */
} gnssyaw_options;

typedef struct gnssyaw_sample {
    double yaw_deg, sigma_deg, yaw_rate_deg_s, yaw_nominal_deg, beta_deg, mu_deg;
    double dyaw_drate_s;  /* the partial of the yaw by the maximum rate */
    double x[3], y[3], z[3];
    double quaternion[4]; /* as in ORBEX, scalar first */
    int32_t regime;       /* GNSSYAW_NOMINAL, ...; -1 where there is no orbit */
    int32_t quality;
} gnssyaw_sample;

typedef struct gnssyaw_turn {
    double start, end, shadow_entry, shadow_exit;
    double beta_deg, max_rate_deg_s, max_yaw_error_deg;
    char satellite[4];
    int32_t kind;     /* GNSSYAW_KIND_MIDNIGHT, ... */
    int32_t recovery; /* GNSSYAW_NO_RECOVERY, ... */
    int32_t quality;
} gnssyaw_turn;

/* The GNSSYAW_ABI_VERSION that the library was built with. */
int32_t gnssyaw_abi_version(void);

/* The message of this thread's last failure. It lasts until this thread's next one. */
const char *gnssyaw_last_error(void);

/* The time of a calendar date in GPS time. */
int32_t gnssyaw_time(int32_t year, int32_t month, int32_t day, int32_t hour, int32_t minute, double second, double *time);

/* Reads SP3 or RINEX navigation files. Options may be NULL.
 * With a count of 0, the handle serves gnssyaw_attitude_from_state only. */
int32_t gnssyaw_open(const char *const *paths, int32_t count, const gnssyaw_options *options, gnssyaw_handle *handle);

/* The same with the model as text, like "code,GAL=nominal", which replaces the options' profile. */
int32_t gnssyaw_open_model(const char *const *paths, int32_t count, const char *model, const gnssyaw_options *options,
                           gnssyaw_handle *handle);

/* Closes a model or a result. */
int32_t gnssyaw_close(gnssyaw_handle handle);

/* The orbits' first and last epoch. */
int32_t gnssyaw_span(gnssyaw_handle handle, double *start, double *end);

/* Gaps, a stale catalog and assumed laws, a line each. The text lasts until this thread calls this function again. */
int32_t gnssyaw_warnings(gnssyaw_handle handle, const char **text);

/* The attitude of a satellite, such as "G10", at one time. */
int32_t gnssyaw_attitude(gnssyaw_handle handle, const char *satellite, double time, gnssyaw_sample *sample);

/* The same at many times. If some have no orbit, the others are still filled, and GNSSYAW_NO_ORBIT is returned. */
int32_t gnssyaw_attitudes(gnssyaw_handle handle, const char *satellite, const double *times, int64_t count,
                          gnssyaw_sample *samples);

/* The turns of one satellite, or of all for NULL. Sets count to their number, and fills as many as the capacity allows. */
int32_t gnssyaw_turns(gnssyaw_handle handle, const char *satellite, gnssyaw_turn *turns, int32_t capacity, int32_t *count);

/* The attitude from the caller's own position (m) and velocity (m/s), with no memory of earlier calls: the turn under way
 * is rebuilt by two-body motion. If velocity_is_inertial is 0, the velocity is relative to the rotating Earth, as in SP3. */
int32_t gnssyaw_attitude_from_state(gnssyaw_handle handle, const char *satellite, double time, const double position[3],
                                    const double velocity[3], int32_t velocity_is_inertial, gnssyaw_sample *sample);

/* The functions below take settings: texts of the form "name=value", with NULL after the last, or NULL for none.
 * A name marked ... may be given several times. A flag is 0 or 1. A name that the function does not know is an error. */

/* Like gnssyaw_open, with orbit... and the model's settings: model, yaw_rate_deg_s, yaw_rate_sigma_deg_s, yaw_bias,
 * rates..., metadata, shadow_edge_deg, iif_bias_angle. They mean what the command's options do.
 * Of a task's settings, start and end are times as everywhere here. */
int32_t gnssyaw_open_with(const char *const *settings, gnssyaw_handle *handle);

/* A model of one satellite from the caller's own states, in order of time and joined by two-body motion.
 * Positions and velocities hold 3 * count numbers, as for gnssyaw_attitude_from_state. It takes the model's settings. */
int32_t gnssyaw_open_states(const char *const *settings, const char *satellite, const double *times, const double *positions,
                            const double *velocities, int32_t count, int32_t velocity_is_inertial, gnssyaw_handle *handle);

/* Runs a task on a model. Every task takes satellites..., like "G10,E", and gives the parts warnings and notes.
 *
 *   task         further settings                                       further parts
 *   describe                                                            table: each PRN's spacecraft, with their spans
 *   events       start, end                                             table
 *   corrections  start, end, step_s, station_m as X,Y,Z, antex, band    table
 *   orbex        start, end, step_s, output: a file or a folder         files: those written, a line each
 *   audit        clock..., orbex...                                     blocks, turns, model: the text to open with
 *   estimate     input..., antex, clock..., drop_post_shadow, output    rates, observed, stations
 *
 * Tables are CSV, with the command's columns. Close the result with gnssyaw_close. */
int32_t gnssyaw_run(gnssyaw_handle handle, const char *task, const char *const *settings, gnssyaw_handle *result);

/* One part of a result, and its length in bytes unless length is NULL. The text lasts until the result is closed. */
int32_t gnssyaw_result(gnssyaw_handle result, const char *part, const char **text, int64_t *length);

#ifdef __cplusplus
}
#endif

#endif

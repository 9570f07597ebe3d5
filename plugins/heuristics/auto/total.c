/* Total completion time: forward beams with weights fitted to the instance, and then annealing. */
#include "beam.h"
#include "methods.h"
#include "scenario_lanes.h"

enum { FEW_JOBS = 30, PASSES = 4, PASSES_ON_FEW = 16 };
static const double widest_pilot = 64;

/* How each weight may vary: by a term, or by a factor of e to that. */
static const struct {
    double usual;
    bool by_factor;
    double step;   /* in calibration */
    double jitter; /* between wide passes */
    double least;
    double most;
} variations[FORWARD_WEIGHTS] = {
    [FORWARD_IDLE] = {1.25, true, 0.7, 0.4, 0.05, 8},
    [FORWARD_WORK] = {0.09, true, 1.1, 0.45, 0.001, 1},
    [FORWARD_TILT] = {0.4, false, 0.6, 0.25, -0.99, 0.99},
    [FORWARD_FOCUS] = {6, false, 6, 3, 0, 60},
};

static struct forward_weights shifted(struct forward_weights weights, size_t which, double by)
{
    double unused;
    const double factor = elementary_exp(-fabs(by), &unused);
    const double weight = variations[which].by_factor
                              ? weights.of[which] * (by < 0 ? factor : 1 / factor)
                              : weights.of[which] + by;
    weights.of[which] = fmin(variations[which].most, fmax(variations[which].least, weight));
    return weights;
}

static double run_pass(struct beam *beam, struct forward_weights weights, double width,
                       double until)
{
    forward_beam_weigh(beam, weights);
    return beam_run(beam, width, until);
}

struct calibration {
    struct beam *beam;
    double width;
    double until;
    struct forward_weights best;
    double value;
};

/* Steps on while that gains more than chance would. */
static void follow(struct calibration *calibration, size_t which, double size)
{
    static const double chance = 0.002; /* for a whole step, as a share of the value */
    const struct solver *solver = calibration->beam->solver;
    while (!solver->exhausted && solver_progress(solver) < calibration->until) {
        const struct forward_weights trial =
            shifted(calibration->best, which, size * variations[which].step);
        if (trial.of[which] == calibration->best.of[which])
            return;
        const double value = run_pass(calibration->beam, trial, calibration->width, INFINITY);
        if (!(value < calibration->value * (1 - chance * size * size)))
            return;
        calibration->best = trial;
        calibration->value = value;
    }
}

/* The usual weights suit uniform times on several machines, and can be a tenth off elsewhere. So
 * narrow passes try each weight each way. If that moves any, they go round until nothing moves, and
 * then with shorter steps. */
static struct forward_weights calibrate(struct beam *beam, double width, double until)
{
    enum { HALVINGS = 2 };
    struct calibration calibration = {
        .beam = beam, .width = fmin(width, widest_pilot), .until = until};
    for (size_t which = 0; which < FORWARD_WEIGHTS; which++)
        calibration.best.of[which] = variations[which].usual;
    const double usual = calibration.value =
        run_pass(beam, calibration.best, calibration.width, INFINITY);
    for (int halvings = 0; halvings <= HALVINGS;) {
        const double before = calibration.value;
        for (size_t which = FORWARD_WEIGHTS; which-- > 0;) {
            follow(&calibration, which, ldexp(-1, -halvings));
            follow(&calibration, which, ldexp(1, -halvings));
        }
        if (calibration.value == usual)
            break;
        halvings += calibration.value == before;
    }
    return calibration.best;
}

/* From some width on, several passes with varied weights beat a single one. */
static void run_beams(struct beam *beam, double until)
{
    static const double pilot_share = 1.0 / 150;
    static const double calibration_share = 0.4; /* at most */
    static const double wide = 10000;
    struct solver *solver = beam->solver;
    const size_t passes = solver->jobs > FEW_JOBS ? PASSES : PASSES_ON_FEW;
    const struct forward_weights centre =
        calibrate(beam, pilot_share * beam_affordable(beam, until),
                  solver_part(solver, calibration_share, until));
    const double seconds = until - solver_progress(solver);
    for (size_t pass = 0; !solver->exhausted && beam_affordable(beam, until - seconds / 100) >= 1;
         pass++) {
        const double all = beam_affordable(beam, until);
        const double wanted =
            fmax(solver->jobs > FEW_JOBS ? wide : 1,
                 beam_affordable(beam, solver_progress(solver) + seconds / (double)passes));
        struct forward_weights weights = centre;
        for (size_t which = 0; pass && which < FORWARD_WEIGHTS; which++)
            weights = shifted(weights, which, variations[which].jitter * solver_jitter(solver));
        run_pass(beam, weights, all < 1.5 * wanted ? all : wanted, until);
    }
}

/* Annealing finds what the beam's guide misjudges, on few jobs or two machines. Scenarios do that
 * for intervals. */
static bool solve(struct solver *solver, double until)
{
    static const double share_with_annealing = 0.6;
    const bool annealed =
        solver->deviation == 0 && (solver->jobs <= FEW_JOBS || solver->machines == 2);
    struct beam *beam = forward_beam(solver);
    if (!beam_create_until(beam, until))
        return false;
    run_beams(beam, annealed ? solver_part(solver, share_with_annealing, until) : until);
    beam_destroy(beam);
    if (annealed)
        solver_anneal(solver, until);
    return true;
}

/* The beam allows for the intervals, and leaves little to gain. */
static double first_share(const struct solver *solver)
{
    static const double share = 0.75;
    (void)solver;
    return share;
}

static void run_beam_alone(struct solver *solver, double width)
{
    static const double pilot_share = 1.0 / 32;
    struct beam *beam = forward_beam(solver);
    if (!beam_create(beam, width))
        return;
    run_pass(beam, calibrate(beam, pilot_share * width, INFINITY), width, INFINITY);
    beam_destroy(beam);
}

const struct method method_for_total = {solve,   first_share, scenario_total, run_beam_alone,
                                        "SPTAA", 1,           DEED_SPT};

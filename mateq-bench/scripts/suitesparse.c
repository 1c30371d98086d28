/* Times CHOLMOD or UMFPACK on a Matrix Market file, as a peer: suitesparse cholmod|umfpack FILE
 * Prints the best of three times for the analysis, the factorization and a solve with eight right sides. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <suitesparse/cholmod.h>
#include <suitesparse/umfpack.h>
#include <time.h>

enum { RUNS = 3, SIDES = 8 };

static double best[3] = {INFINITY, INFINITY, INFINITY};

/* Ends a phase, if one is named, and starts the next. */
static void lap(int phase) {
    static double last;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = clock.tv_sec + 1e-9 * clock.tv_nsec;
    if (phase >= 0) best[phase] = fmin(best[phase], now - last);
    last = now;
}

static int run_cholmod(cholmod_sparse *a, cholmod_dense *b, cholmod_common *common) {
    a->stype = 1;
    lap(-1);
    cholmod_factor *factor = cholmod_analyze(a, common);
    lap(0);
    cholmod_factorize(a, factor, common);
    lap(1);
    cholmod_dense *x = cholmod_solve(CHOLMOD_A, factor, b, common);
    lap(2);
    int status = common->status;
    cholmod_free_dense(&x, common);
    cholmod_free_factor(&factor, common);
    return status;
}

static int run_umfpack(cholmod_sparse *a, cholmod_dense *b, cholmod_common *common) {
    void *symbolic, *numeric;
    cholmod_dense *x = cholmod_zeros(a->nrow, 1, CHOLMOD_REAL, common);
    lap(-1);
    umfpack_di_symbolic(a->nrow, a->ncol, a->p, a->i, a->x, &symbolic, NULL, NULL);
    lap(0);
    int status = umfpack_di_numeric(a->p, a->i, a->x, symbolic, &numeric, NULL, NULL);
    lap(1);
    for (int side = 0; side < SIDES; side++) {
        umfpack_di_solve(UMFPACK_A, a->p, a->i, a->x, x->x, b->x, numeric, NULL, NULL);
    }
    lap(2);
    umfpack_di_free_symbolic(&symbolic);
    umfpack_di_free_numeric(&numeric);
    cholmod_free_dense(&x, common);
    return status;
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[2], "r") : NULL;
    if (!file) return 2;
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse *a = cholmod_read_sparse(file, &common);
    cholmod_dense *b = cholmod_ones(a->nrow, SIDES, CHOLMOD_REAL, &common);
    for (int run = 0; run < RUNS; run++) {
        if ((strcmp(arguments[1], "cholmod") ? run_umfpack : run_cholmod)(a, b, &common)) return 1;
    }
    printf("%g %g %g\n", best[0], best[1], best[2]);
}

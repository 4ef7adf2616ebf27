// Timing for the containers' benchmarks: this thread's processor time, the best of several rounds in which
// the contestants take turns.
#ifndef BENCH_CONTAINERS_MEASURE_HPP
#define BENCH_CONTAINERS_MEASURE_HPP

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>

inline double processor_seconds()
{
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

struct Best {
    double seconds = 1e9;

    template <class Work> void time(Work work)
    {
        double start = processor_seconds();
        work();
        seconds = std::min(seconds, processor_seconds() - start);
    }
};

inline void require(bool right, const char *what)
{
    if (!right) {
        std::fprintf(stderr, "wrong result: %s\n", what);
        std::exit(1);
    }
}

inline const char *verdict(double ratio, double target)
{
    return ratio <= target ? "met" : "MISSED";
}

#endif

// Timing for the containers' benchmarks: this thread's processor time, over rounds in which the contestants
// take turns. A ratio is the median of the rounds' ratios, so the machine's changes of pace cancel out.
#ifndef BENCH_CONTAINERS_MEASURE_HPP
#define BENCH_CONTAINERS_MEASURE_HPP

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <vector>

inline double processor_seconds()
{
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

template <class Work> double seconds_for(Work work)
{
    double start = processor_seconds();
    work();
    return processor_seconds() - start;
}

using Rounds = std::vector<double>; // the seconds that each took

inline double median(Rounds rounds)
{
    std::sort(rounds.begin(), rounds.end());
    return rounds[rounds.size() / 2];
}

inline double ratio(Rounds ours, const Rounds &peer)
{
    for (size_t i = 0; i < ours.size(); i++)
        ours[i] /= peer[i];
    return median(ours);
}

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

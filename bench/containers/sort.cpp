// The sorts, through the shared object, beside std::sort, Rust's sort_unstable and qsort.
#include "measure.hpp"

#include <mainspring.h>

#include <cstring>
#include <functional>
#include <numeric>
#include <random>
#include <vector>

extern "C" void rust_sort_unstable(int64_t *items, size_t count);

namespace
{
constexpr int64_t count = 1000000;
constexpr int rounds = 7;
using Keys = std::vector<int64_t>;

// Each comparator does its own work, with no second call.
template <class T> int compare(const void *a, const void *b)
{
    return (*static_cast<const T *>(a) > *static_cast<const T *>(b)) -
           (*static_cast<const T *>(a) < *static_cast<const T *>(b));
}

template <class T> int compare_with_user(const void *a, const void *b, void * /*user*/)
{
    return compare<T>(a, b);
}

template <class T, class Sort>
void time_sort(Rounds &times, const std::vector<T> &input, const std::vector<T> &sorted, Sort sort)
{
    std::vector<T> items = input;
    times.push_back(seconds_for([&] { sort(items.data(), items.size()); }));
    require(items == sorted, "a sort");
}

void run_pattern(const char *name, double target, const std::function<int64_t(int64_t)> &key)
{
    Keys input(count);
    for (int64_t i = 0; i < count; i++)
        input[i] = key(i);
    Keys sorted = input;
    std::sort(sorted.begin(), sorted.end());
    Rounds typed, standard, rust, generic, libc;
    for (int round = 0; round < rounds; round++) {
        time_sort(typed, input, sorted, msp_sort_i64);
        time_sort(standard, input, sorted, [](int64_t *p, size_t n) { std::sort(p, p + n); });
        time_sort(rust, input, sorted, rust_sort_unstable);
        time_sort(generic, input, sorted, [](int64_t *p, size_t n) {
            msp_sort(p, n, sizeof *p, compare_with_user<int64_t>, nullptr);
        });
        time_sort(libc, input, sorted,
                  [](int64_t *p, size_t n) { qsort(p, n, sizeof *p, compare<int64_t>); });
    }
    double typed_ratio = ratio(typed, standard);
    double generic_ratio = ratio(generic, libc);
    std::printf("%-18s %7.1f %9.1f %7.1f %6.2f %4.1f %-6s | %8.1f %7.1f %6.2f %s\n", name,
                median(typed) * 1e3, median(standard) * 1e3, median(rust) * 1e3, typed_ratio, target,
                verdict(typed_ratio, target), median(generic) * 1e3, median(libc) * 1e3, generic_ratio,
                verdict(generic_ratio, 1));
}

template <class T> void run_type(const char *name, msp_status (*sort)(T *, size_t), std::mt19937_64 &random)
{
    std::vector<T> input(count);
    for (T &item : input)
        item = static_cast<T>(static_cast<int64_t>(random()));
    std::vector<T> sorted = input;
    std::sort(sorted.begin(), sorted.end());
    Rounds ours, standard;
    for (int round = 0; round < rounds; round++) {
        time_sort(ours, input, sorted, sort);
        time_sort(standard, input, sorted, [](T *p, size_t n) { std::sort(p, p + n); });
    }
    std::printf("%-18s %7.1f %9.1f %7s %6.2f\n", name, median(ours) * 1e3, median(standard) * 1e3, "",
                ratio(ours, standard));
}

// Keys that spoil every pivot of this library's quicksort, found by McIlroy's adversary. A third are settled
// from the start, or it would just make them nearly sorted.
Keys worst_case(std::mt19937_64 &random)
{
    struct Adversary {
        Keys values;
        int64_t candidate = 0, settled = 0;
    } adversary{Keys(count)};
    for (int64_t i = 0; i < count; i++)
        adversary.values[i] = random() % 3 != 0 ? count : count + 1 + i;
    Keys items(count);
    std::iota(items.begin(), items.end(), 0);
    auto answer = [](const void *left, const void *right, void *user) {
        auto &[values, candidate, settled] = *static_cast<Adversary *>(user);
        int64_t a = *static_cast<const int64_t *>(left);
        int64_t b = *static_cast<const int64_t *>(right);
        if (values[a] == count && values[b] == count)
            values[a == candidate ? a : b] = settled++;
        if (values[a] == count || values[b] == count)
            candidate = values[a] == count ? a : b;
        return compare<int64_t>(&values[a], &values[b]);
    };
    msp_sort(items.data(), count, sizeof(int64_t), answer, &adversary);
    return adversary.values;
}
} // namespace

int main()
{
    std::mt19937_64 random(1);
    auto any = [&] { return static_cast<int64_t>(random()); };
    auto below = [&](uint64_t bound) { return static_cast<int64_t>(random() % bound); };
    std::printf("Sorting a million keys, in milliseconds\n%-18s %7s %9s %7s %6s %-11s | %8s %7s %6s %s\n", "",
                "msp_i64", "std::sort", "Rust", "ratio", "target", "msp_sort", "qsort", "ratio", "target 1");
    run_pattern("random", 0.5, [&](int64_t) { return any(); });
    run_pattern("sorted", 1.2, [](int64_t i) { return i; });
    run_pattern("reversed", 1.2, [](int64_t i) { return -i; });
    run_pattern("all equal", 1.2, [](int64_t) { return 7; });
    run_pattern("2 values", 1.2, [&](int64_t) { return below(2); });
    run_pattern("100 values", 1.2, [&](int64_t) { return below(100); });
    run_pattern("organ pipe", 1.2, [](int64_t i) { return std::min(i, count - i); });
    run_pattern("saw", 1.2, [](int64_t i) { return i % 1000; });
    run_pattern("valley", 1.2, [](int64_t i) { return -std::min(i, count - i); });
    run_pattern("3 runs", 1.2, [&](int64_t i) { return i % (count / 3 + 1) * 16 + below(16); });
    run_pattern("rotated", 1.2, [](int64_t i) { return (i + count / 3) % count; });
    run_pattern("reversed in steps", 1.2, [](int64_t i) { return -i / 10; });
    run_pattern("neighbours swapped", 1.2, [](int64_t i) { return i ^ 1; });
    run_pattern("blocks reversed", 1.2, [](int64_t i) { return i ^ 31; });
    run_pattern("blocks swapped", 1.2, [](int64_t i) { return i ^ 32; });
    run_pattern("jittered by 20", 1.2, [&](int64_t i) { return i + below(20); });
    run_pattern("jittered by 100", 1.2, [&](int64_t i) { return i + below(100); });
    run_pattern("sorted, 1% astray", 1.2, [&](int64_t i) { return below(100) != 0 ? i : below(count); });
    run_pattern("reversed, 0.1%", 1.2, [&](int64_t i) { return below(1000) != 0 ? -i : -below(count); });
    run_pattern("sorted, new tail", 1.2, [&](int64_t i) { return i < count - 1000 ? i : below(count); });
    Keys worst = worst_case(random);
    run_pattern("adversary", 1.2, [&](int64_t i) { return worst[i]; });
    run_type("random u64", msp_sort_u64, random);
    run_type("random i32", msp_sort_i32, random);
    run_type("random u32", msp_sort_u32, random);
    run_type("random f64", msp_sort_f64, random);
}

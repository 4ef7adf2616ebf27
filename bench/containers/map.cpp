// The map, through the shared object, beside std::unordered_map and Abseil's flat_hash_map, which are
// inlined here. All have their room reserved, and touched, before the clock starts.
#include "measure.hpp"

#include <mainspring.h>

#include <absl/container/flat_hash_map.h>

#include <random>
#include <string>
#include <unordered_map>
#include <vector>

namespace
{
constexpr size_t calls = 1000000; // in each timing
constexpr size_t longest_string = 20;

template <class Key> struct Workload {
    std::vector<Key> inserts, hits, misses;
};

template <class Map> struct Peer {
    Map map;

    explicit Peer(size_t capacity)
    {
        map.reserve(capacity);
    }
    void clear()
    {
        map.erase(map.begin(), map.end()); // Abseil's clear would give up the room.
    }
    bool insert(const typename Map::key_type &key, uint64_t value)
    {
        return map.insert_or_assign(key, value).second;
    }
    uint64_t get(const typename Map::key_type &key) const
    {
        auto found = map.find(key);
        return found == map.end() ? 0 : found->second;
    }
};

// The same behind a call that the compiler cannot see into, as a library's map would be.
template <class Map> struct Called : Peer<Map> {
    using Peer<Map>::Peer;

    [[gnu::noipa]] bool insert(const typename Map::key_type &key, uint64_t value)
    {
        return Peer<Map>::insert(key, value);
    }
    [[gnu::noipa]] uint64_t get(const typename Map::key_type &key) const
    {
        return Peer<Map>::get(key);
    }
};

// A large table that the library allocates asks for huge pages. The peers' tables, and one in the caller's
// memory, are on whatever pages malloc gives.
enum class Memory { library, caller };

struct Ours {
    msp_map map = nullptr;
    std::vector<char> room;

    Ours(size_t capacity, size_t key_size, uint64_t flags, Memory memory)
    {
        msp_map_options options{};
        options.size = sizeof options;
        options.capacity = capacity;
        options.key_size = key_size;
        options.value_size = sizeof(uint64_t);
        options.flags = flags;
        if (memory == Memory::caller) {
            require(msp_map_memory_size(&options, &options.memory_size) == MSP_OK, "size");
            room.resize(options.memory_size);
            options.memory = room.data();
        }
        require(msp_map_create(&options, &map) == MSP_OK, "create");
    }
    Ours(const Ours &) = delete;
    ~Ours()
    {
        msp_map_release(map);
    }
    void clear() const
    {
        msp_map_clear(map);
    }
    template <class Key> bool insert(const Key &key, uint64_t value) const
    {
        return msp_map_insert(map, bytes(key), size(key), &value) == MSP_OK;
    }
    template <class Key> uint64_t get(const Key &key) const
    {
        uint64_t value = 0;
        msp_map_get(map, bytes(key), size(key), &value);
        return value;
    }
    template <class Key> static const void *bytes(const Key &key)
    {
        if constexpr (std::is_integral_v<Key>)
            return &key;
        else
            return key.data();
    }
    template <class Key> static size_t size(const Key &key)
    {
        if constexpr (std::is_integral_v<Key>)
            return sizeof key;
        else
            return key.size();
    }
};

struct Times {
    Rounds insert, hit, miss;
};

template <class Map, class Key> void run_round(Map &map, const Workload<Key> &work, Times &times)
{
    auto time = [](const std::vector<Key> &keys, uint64_t each, const char *what, auto call) {
        uint64_t sum = 0;
        double seconds = seconds_for([&] {
            uint64_t local = 0;
            for (const Key &key : keys)
                local += call(key);
            sum = local;
        });
        require(sum == each * keys.size(), what);
        return seconds;
    };
    double inserting = 0;
    for (size_t done = 0; done < calls; done += work.inserts.size()) {
        map.clear();
        inserting += time(work.inserts, 1, "inserts", [&](const Key &key) { return map.insert(key, 3); });
    }
    times.insert.push_back(inserting);
    times.hit.push_back(time(work.hits, 3, "hits", [&](const Key &key) { return map.get(key); }));
    times.miss.push_back(time(work.misses, 0, "misses", [&](const Key &key) { return map.get(key); }));
}

struct Race {
    Times ours, standard, abseil, called;
};

void report(const char *name, const char *call, const Race &race, Rounds Times::*part, bool judged)
{
    auto time = [&](const Times &times) { return median(times.*part) * 1e9 / calls; };
    auto against = [&](const Times &times) { return ratio(race.ours.*part, times.*part); };
    double to_standard = against(race.standard);
    double to_abseil = against(race.abseil);
    std::printf("%-20s %-6s %6.1f %13.1f %6.2f %-8s %7.1f %6.2f %-11s %6.1f %6.2f\n", name, call,
                time(race.ours), time(race.standard), to_standard, judged ? verdict(to_standard, 1) : "",
                time(race.abseil), to_abseil, judged ? verdict(to_abseil, 1.25) : "", time(race.called),
                against(race.called));
}

// `make` gives different keys for different numbers.
template <class Make>
void run(const char *name, int rounds, size_t count, size_t key_size, uint64_t flags, Make make,
         Memory memory = Memory::library)
{
    using Key = decltype(make(0));
    std::mt19937_64 random(1);
    Workload<Key> work;
    for (size_t i = 0; i < count; i++)
        work.inserts.push_back(make(i));
    for (size_t i = 0; i < calls; i++) {
        work.hits.push_back(make(random() % count));
        work.misses.push_back(make(count + i));
    }
    Ours ours(count, key_size, flags, memory);
    Peer<std::unordered_map<Key, uint64_t>> standard(count);
    Peer<absl::flat_hash_map<Key, uint64_t>> abseil(count);
    Called<absl::flat_hash_map<Key, uint64_t>> called(count);
    Race race;
    for (int round = 0; round < rounds; round++) {
        if (round % 2 == 0)
            run_round(ours, work, race.ours);
        run_round(abseil, work, race.abseil);
        if (round % 2 != 0)
            run_round(ours, work, race.ours);
        run_round(called, work, race.called);
        run_round(standard, work, race.standard);
    }
    bool judged = (flags & MSP_MAP_SHARED) == 0; // The peers take no lock.
    report(name, "insert", race, &Times::insert, judged);
    report("", "hit", race, &Times::hit, judged);
    report("", "miss", race, &Times::miss, judged);
}

// One to one.
uint64_t scramble(uint64_t x)
{
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
    x = (x ^ x >> 27) * 0x94D049BB133111EB;
    return x ^ x >> 31;
}

// One to one below 2^32.
uint32_t scramble_half(uint64_t number)
{
    auto x = static_cast<uint32_t>(number);
    x = (x ^ x >> 16) * 0x7FEB352D;
    x = (x ^ x >> 15) * 0x846CA68B;
    return x ^ x >> 16;
}

std::string user_name(uint64_t number)
{
    return "user:" + std::to_string(number * 7919);
}
} // namespace

int main()
{
    std::printf("Maps to 64-bit values, in nanoseconds a call\n%-27s %6s %13s %6s %-8s %7s %6s %s %6s %6s\n",
                "", "msp", "unordered_map", "ratio", "target 1", "Abseil", "ratio", "target 1.25", "called",
                "ratio");
    run("1,000,000 x u64", 15, 1000000, 8, 0, scramble);
    run("same, own memory", 11, 1000000, 8, 0, scramble, Memory::caller);
    run("10,000 x u64", 51, 10000, 8, 0, scramble);
    run("1,000,000 x u32", 11, 1000000, 4, 0, scramble_half);
    run("10,000 x u32", 31, 10000, 4, 0, scramble_half);
    run("1,000,000 x string", 11, 1000000, longest_string, MSP_MAP_VARIABLE_KEYS, user_name);
    run("10,000 x string", 21, 10000, longest_string, MSP_MAP_VARIABLE_KEYS, user_name);
    run("1,000,000, shared", 5, 1000000, 8, MSP_MAP_SHARED, scramble);
}

// How a long computation uses the cores, counts its work, and hears of Ctrl-C and time limits.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <exception>
#include <functional>
#include <thread>
#include <vector>

namespace lgoint {

// A thread allocates this at its first exception, and the loader ends the process if memory has run out then.
inline void reserve_exception_state() {
    [[maybe_unused]] const volatile int count = std::uncaught_exceptions();
}

// Whether so many bytes could be allocated just now. A signal handler may call it.
bool has_memory_for(std::size_t bytes);

// The work of so many multiplications and additions, of numbers of so many bits.
inline std::size_t work_of(std::size_t operations, std::size_t bits) {
    return operations * (bits < 64 ? 1 : bits < 128 ? 3 : 20 * (1 + bits / 256) * (1 + bits / 4096));
}

struct OutOfWork : std::exception {};

// Counts the work that is done for one calling thread, in units of about a nanosecond. What is charged must
// follow from the input alone: not from the clock, nor from how threads have shared the work.
struct WorkMeter {
    static WorkMeter& of_this_thread();

    void charge(std::size_t work) {
        if (done.fetch_add(work, std::memory_order_relaxed) + work > limit) throw OutOfWork{};
    }

    std::atomic<std::size_t> done{0};
    std::size_t turn_end = kUnlimited, limit = kUnlimited;
    static constexpr std::size_t kUnlimited = std::size_t(1) << 63;
};

class Watch {
  public:
    // Told the progress (done, total); throws to stop the computation.
    using Poll = std::function<void(std::size_t, std::size_t)>;

    Watch(Poll poll, unsigned threads) : poll_(std::move(poll)), threads_(std::max(threads, 1u)) {}

    unsigned threads() const { return threads_; }

    // For the calling thread only. A total of 0 means that it is not known.
    void set_progress(std::size_t done, std::size_t total) { done_ = done, total_ = total; }

    // Call from any thread, at least every few milliseconds. Costs one clock reading.
    void tick();

    // Call from any thread. Like `tick`, it may throw.
    void charge(std::size_t work) { meter.charge(work); }

    // Calls body(begin, end, worker) on [0, count) in chunks; worker < threads() names the thread.
    // A single chunk runs on the calling thread, so the chunk size also says what is worth a thread.
    template <class Body>
    void parallel_for(std::size_t count, std::size_t chunk, const Body& body) {
        run_chunks(count, chunk, &body,
                   [](const void* erased, std::size_t begin, std::size_t end, unsigned worker) {
                       (*static_cast<const Body*>(erased))(begin, end, worker);
                   });
    }

    WorkMeter& meter = WorkMeter::of_this_thread();

  private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds kPollInterval{20};
    struct Abandoned {};

    using Call = void (*)(const void* body, std::size_t begin, std::size_t end, unsigned worker);

    void run_chunks(std::size_t count, std::size_t chunk, const void* body, Call call);
    void run_workers(unsigned workers, const std::function<void(unsigned)>& work);

    Poll poll_;
    unsigned threads_;
    std::thread::id owner_ = std::this_thread::get_id();
    Clock::time_point next_poll_ = Clock::now() + kPollInterval;
    std::atomic<bool> abandoned_{false};
    std::size_t done_ = 0, total_ = 0;
};

}  // namespace lgoint

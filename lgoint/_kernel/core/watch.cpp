#include "core/watch.hpp"

#include <sys/mman.h>

#include <future>
#include <mutex>
#include <system_error>

namespace lgoint {

bool has_memory_for(std::size_t bytes) {
    void* const trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial != MAP_FAILED) munmap(trial, bytes);
    return trial != MAP_FAILED;
}

WorkMeter& WorkMeter::of_this_thread() {
    thread_local WorkMeter meter;
    return meter;
}

void Watch::tick() {
    if (abandoned_.load(std::memory_order_relaxed)) throw Abandoned{};
    if (std::this_thread::get_id() != owner_ || Clock::now() < next_poll_) return;
    poll_(done_, total_);
    next_poll_ = Clock::now() + kPollInterval;
}

void Watch::run_chunks(std::size_t count, std::size_t chunk, const void* body, Call call) {
    chunk = std::max<std::size_t>(chunk, 1);
    std::atomic<std::size_t> next{0};
    const auto work = [&](unsigned worker) {
        for (std::size_t begin; (begin = next.fetch_add(chunk)) < count;) {
            tick();
            call(body, begin, std::min(begin + chunk, count), worker);
        }
    };
    const auto workers = unsigned(std::min<std::size_t>(threads_, count / chunk));
    // The loader ends the process if a new thread finds no memory for its own data.
    if (workers <= 1 || !has_memory_for(1 << 24)) return work(0);
    run_workers(workers, work);
}

void Watch::run_workers(unsigned workers, const std::function<void(unsigned)>& work) {
    std::exception_ptr failure;
    std::mutex failure_mutex;
    const auto guarded = [&](const auto& task) {
        reserve_exception_state();
        try {
            task();
        } catch (const Abandoned&) {
        } catch (...) {
            // The calling thread's failure wins: it may be a Ctrl-C, which must not be lost.
            const std::lock_guard<std::mutex> lock(failure_mutex);
            if (!failure || std::this_thread::get_id() == owner_) failure = std::current_exception();
            abandoned_ = true;
        }
    };
    std::vector<std::future<void>> helpers;
    helpers.reserve(workers);
    try {
        for (unsigned worker = 1; worker < workers; ++worker)
            helpers.push_back(
                std::async(std::launch::async, [&, worker] { guarded([&] { work(worker); }); }));
    } catch (const std::system_error&) {
        // With no thread to be had, those that run take over the chunks.
    }
    guarded([&] { work(0); });
    for (auto& helper : helpers)
        while (helper.wait_for(kPollInterval) != std::future_status::ready) guarded([&] { tick(); });
    abandoned_ = false;
    if (failure) std::rethrow_exception(failure);
}

}  // namespace lgoint

// GMP and FLINT abort when an allocation fails, and no exception may leave them. A handler can still speak.
#include <signal.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <string>
#include <string_view>

#include "core/python.hpp"

namespace lgoint {
namespace {

std::string last_output, last_error;
int last_status;
struct sigaction earlier_abort, earlier_fault;

void say(int descriptor, std::string_view text) {
    [[maybe_unused]] const auto written = write(descriptor, text.data(), text.size());
}

// A failed allocation leaves ENOMEM in its thread. A stack that cannot grow leaves nothing, hence the trial.
bool has_memory_run_out() { return errno == ENOMEM || !has_memory_for(1 << 18); }

[[noreturn]] void leave() {
    signal(SIGPIPE, SIG_IGN);
    say(STDOUT_FILENO, last_output);
    say(STDERR_FILENO, last_error);
    _exit(last_status);
}

// The earlier handler, such as Python's faulthandler, gets the signal when this one returns.
void on_signal(int number) {
    if (has_memory_run_out()) leave();
    say(STDERR_FILENO, number == SIGSEGV ? "lgoint crashed with a segmentation fault.\n"
                                         : "lgoint crashed: it was aborted.\n");
    sigaction(number, number == SIGSEGV ? &earlier_fault : &earlier_abort, nullptr);
    raise(number);
}

// OpenBLAS calls exit(1) when it gets no buffer. Python's own exit comes here only after it has shut down.
void on_exit_call() {
    if (!Py_IsInitialized()) return;
    if (has_memory_run_out()) leave();
    say(STDERR_FILENO, "A library tried to end the process.\n");
    std::abort();
}

bool install_handlers() {
    struct sigaction action = {};
    action.sa_handler = on_signal;
    action.sa_flags = SA_ONSTACK;
    sigaction(SIGABRT, &action, &earlier_abort);
    // A C library that does not check its allocations ends in this one.
    sigaction(SIGSEGV, &action, &earlier_fault);
    return std::atexit(on_exit_call) == 0;
}

const Bindings abort_bindings([](nb::module_& m) {
    m.def("exit_on_abort", [](std::string output, std::string error, int status) {
        last_output = std::move(output), last_error = std::move(error), last_status = status;
        reserve_exception_state();
        [[maybe_unused]] static const bool is_installed = install_handlers();
    });
});

}  // namespace
}  // namespace lgoint

//! Whether the client's process is still there.

#[cfg(unix)]
pub fn is_alive(process: u32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    // A fuzzer's input must not pick a process, nor end the fuzzer.
    if cfg!(fuzzing) {
        return true;
    }
    let process = i32::try_from(process).ok().and_then(Pid::from_raw);
    process.is_some_and(|process| test_kill_process(process) != Err(rustix::io::Errno::SRCH))
}

/// Here a client's death shows as the end of standard input.
#[cfg(not(unix))]
pub fn is_alive(_process: u32) -> bool {
    true
}

//! How many threads share the reading of a file.

const MOST_THREADS: usize = 8;

/// How many threads work on something that has this many parts worth one.
pub(crate) fn threads_for(parts: usize) -> usize {
    match parts.min(MOST_THREADS) {
        0 | 1 => 1,
        most => std::thread::available_parallelism().map_or(1, usize::from).min(most),
    }
}

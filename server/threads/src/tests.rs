use std::collections::HashSet;
use std::panic::catch_unwind;
use std::sync::Barrier;
use std::thread::current;

use super::*;

#[test]
fn results_come_in_the_order_of_the_jobs() {
    let squares: Vec<usize> = (0..500).map(|it| it * it).collect();
    for threads in [1, 2, 5, 100] {
        with_count(threads, || {
            assert_eq!(map(0..500, |it| it * it), squares);
            let mut taken = Vec::new();
            for_each_ahead((0..500).map(|it| it * it), |it| taken.push(it));
            assert_eq!(taken, squares);
        });
    }
}

#[test]
fn with_one_thread_the_caller_does_all() {
    let caller = current().id();
    with_count(1, || {
        assert_eq!(map(0..50, |_| current().id()), [caller; 50]);
        for_each_ahead((0..50).map(|_| current().id()), |it| assert_eq!(it, caller));
        assert_eq!(std::thread::scope(|scope| start(scope, true, || current().id())()), caller);
    });
}

#[test]
fn as_many_threads_work_as_are_allowed_however_often_they_are_asked_for() {
    with_count(3, || {
        for _ in 0..5 {
            let all_three = Barrier::new(3);
            let workers = map(0..30, |job| {
                if job < 3 {
                    all_three.wait();
                }
                current().id()
            });
            assert_eq!(HashSet::<_>::from_iter(workers).len(), 3);
        }
    });
}

#[test]
fn a_panic_on_either_side_reaches_the_caller() {
    let fail = |it: usize| assert!(it != 100);
    let runs: [&(dyn Fn() + std::panic::RefUnwindSafe); 4] = [
        &|| in_order(0..500, fail, |()| {}),
        &|| in_order(0..500, |it| it, fail),
        &|| for_each_ahead((0..500).map(fail), |()| {}),
        &|| for_each_ahead(0..500, fail),
    ];
    for run in runs {
        assert!(with_count(3, || catch_unwind(run)).is_err());
    }
}

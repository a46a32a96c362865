//! The scheduler alone: each test plays the workers and the clock.

use owl_lsp_matrix::Interrupted;
use owl_lsp_terms::{Keyword, Node, Terms};

use super::WorkerRole::{Inferences, Verdicts};
use super::*;
use crate::session::ReasoningSession;

const MINUTE: Duration = Duration::from_secs(60);

fn start(scheduler: &mut Scheduler, worker: WorkerRole) -> AssignedJob {
    match scheduler.next_job(worker, Instant::now()) {
        NextJob::Run(assigned) => assigned,
        _ => panic!("there is no job"),
    }
}

fn has_nothing_to_do(scheduler: &mut Scheduler, worker: WorkerRole) -> bool {
    matches!(scheduler.next_job(worker, Instant::now()), NextJob::Wait(Duration::MAX))
}

fn ask(scheduler: &mut Scheduler) -> QuestionId {
    scheduler.ask(Box::new(|_, _| true))
}

fn question(job: Job) -> QuestionJob {
    let Job::Question(question) = job else { panic!("the job is no question") };
    question
}

fn finish_check(scheduler: &mut Scheduler, report: Report, idle_from: Option<Instant>) {
    let check = start(scheduler, Verdicts);
    scheduler.record_check(&check.budget, Arc::new(report), idle_from);
    scheduler.finish_job(Verdicts);
}

fn checked(idle_from: Option<Instant>) -> Scheduler {
    let mut scheduler = Scheduler::default();
    scheduler.request_check();
    finish_check(&mut scheduler, Report::default(), idle_from);
    scheduler
}

/// Runs the questions and idle jobs that may start now, and names them.
fn run_all(scheduler: &mut Scheduler) -> Vec<String> {
    let mut session = ReasoningSession::new(Arc::default());
    let mut names = Vec::new();
    while let NextJob::Run(assigned) = scheduler.next_job(Inferences, Instant::now()) {
        names.push(match &assigned.job {
            Job::Check => "check".into(),
            Job::Question(question) => format!("question {}", question.id.0),
            Job::Idle(IdleJob::Repairs { .. }) => "repairs".into(),
            Job::Idle(IdleJob::Hierarchy) => "hierarchy".into(),
            Job::Idle(IdleJob::Equivalences) => "equivalences".into(),
            Job::Idle(IdleJob::Types) => "types".into(),
        });
        if let Job::Idle(job) = &assigned.job {
            let result = job.run(&mut session, &Budget::default());
            scheduler.record_idle_job(&assigned.budget, job, result);
        }
        scheduler.finish_job(Inferences);
    }
    names
}

/// The repairs of a class that is disjoint from its superclass.
fn repairs(urgency: Urgency) -> IdleJob {
    let terms = Arc::new(Terms::default());
    let classes = ["urn:a", "urn:b"].map(|iri| terms.intern(Node::Iri(iri)));
    let added = [Keyword::SubClassOf, Keyword::DisjointClasses].map(|it| terms.apply(it, &classes));
    let mut session = ReasoningSession::new(terms);
    session.update(&Delta { added: added.into(), removed: Vec::new() });
    let report = session.check(&Budget::default(), &mut |_, _| {}, &mut |_| {});
    IdleJob::Repairs { conflict: report.conflicts[0].clone(), suspects: Vec::new(), urgency }
}

#[test]
fn the_check_comes_first_then_the_questions_in_order_then_the_idle_jobs() {
    let mut scheduler = Scheduler::default();
    assert!(has_nothing_to_do(&mut scheduler, Verdicts));
    ask(&mut scheduler);
    ask(&mut scheduler);
    assert!(has_nothing_to_do(&mut scheduler, Inferences));
    finish_check(&mut scheduler, Report::default(), None);
    assert!(has_nothing_to_do(&mut scheduler, Verdicts));
    scheduler.request_idle_job(repairs(Urgency::Speculative));
    assert_eq!(
        run_all(&mut scheduler),
        ["question 1", "question 2", "repairs", "hierarchy", "equivalences", "types"]
    );
}

#[test]
fn a_question_does_not_wait_for_hard_classes() {
    let mut scheduler = Scheduler::default();
    ask(&mut scheduler);
    let check = start(&mut scheduler, Verdicts);
    assert!(has_nothing_to_do(&mut scheduler, Inferences));
    scheduler.record_interim(&check.budget, Arc::default());
    assert_eq!(run_all(&mut scheduler), ["question 1"]);
    assert!(scheduler.is_checking());
}

#[test]
fn only_speculative_jobs_wait_for_the_delay_after_a_check() {
    let now = Instant::now();
    let mut scheduler = checked(Some(now + 60 * MINUTE));
    assert!(matches!(scheduler.next_job(Inferences, now), NextJob::Wait(it) if it == 60 * MINUTE));
    scheduler.request_idle_job(repairs(Urgency::Awaited));
    ask(&mut scheduler);
    assert_eq!(run_all(&mut scheduler), ["question 1", "repairs"]);
    assert!(matches!(scheduler.next_job(Inferences, now + 61 * MINUTE), NextJob::Run(_)));
}

#[test]
fn a_change_cancels_a_check_and_no_result_of_it_gets_through() {
    let mut scheduler = Scheduler::default();
    scheduler.request_check();
    let check = start(&mut scheduler, Verdicts);
    scheduler.update(Arc::default());
    assert!(check.budget.is_cancelled());
    scheduler.record_interim(&check.budget, Arc::default());
    scheduler.record_check(&check.budget, Arc::default(), None);
    scheduler.record_panic(&check.budget, Verdicts);
    let results = scheduler.results();
    assert!(results.report.is_none() && results.interim.is_none() && !results.crashed);
}

#[test]
fn a_change_discards_the_results_and_the_idle_jobs() {
    let mut scheduler = checked(None);
    let idle = start(&mut scheduler, Inferences);
    assert!(scheduler.update(Arc::default()).report.is_some());
    let result = IdleResult::Equivalences(Arc::default());
    scheduler.record_idle_job(&idle.budget, &IdleJob::Equivalences, result);
    assert!(scheduler.results().report.is_none() && scheduler.results().equivalences.is_none());
    assert!(has_nothing_to_do(&mut scheduler, Inferences));
    assert!(has_nothing_to_do(&mut scheduler, Verdicts), "nobody asked for a check");
}

#[test]
fn each_worker_is_given_each_change_once() {
    let mut scheduler = Scheduler::default();
    scheduler.update(Arc::default());
    scheduler.request_check();
    assert_eq!(start(&mut scheduler, Verdicts).deltas.len(), 1);
    scheduler.update(Arc::default());
    scheduler.request_check();
    let check = start(&mut scheduler, Verdicts);
    assert_eq!(check.deltas.len(), 1);
    scheduler.record_check(&check.budget, Arc::default(), None);
    assert_eq!(start(&mut scheduler, Inferences).deltas.len(), 2);
    assert_eq!(start(&mut scheduler, Inferences).deltas.len(), 0);
}

#[test]
fn a_question_cancels_an_idle_job_which_runs_again_after_it() {
    let mut scheduler = checked(None);
    let idle = start(&mut scheduler, Inferences);
    ask(&mut scheduler);
    assert!(idle.budget.is_cancelled());
    scheduler.record_idle_job(&idle.budget, &IdleJob::Hierarchy, IdleResult::Hierarchy(None));
    assert_eq!(run_all(&mut scheduler), ["question 1", "hierarchy", "equivalences", "types"]);
}

#[test]
fn awaited_repairs_cancel_only_speculative_jobs() {
    let mut scheduler = checked(None);
    let hierarchy = start(&mut scheduler, Inferences);
    scheduler.request_idle_job(repairs(Urgency::Speculative));
    assert!(!hierarchy.budget.is_cancelled());
    scheduler.request_idle_job(repairs(Urgency::Awaited));
    assert!(hierarchy.budget.is_cancelled());
    let awaited = start(&mut scheduler, Inferences);
    scheduler.request_idle_job(repairs(Urgency::Awaited));
    assert!(!awaited.budget.is_cancelled());
}

#[test]
fn repairs_that_are_requested_twice_are_tried_once() {
    let (mut scheduler, job) = (checked(None), repairs(Urgency::Awaited));
    scheduler.request_idle_job(job.clone());
    scheduler.request_idle_job(job);
    assert_eq!(run_all(&mut scheduler), ["repairs", "hierarchy", "equivalences", "types"]);
}

#[test]
fn a_question_that_a_change_cancels_keeps_its_turn() {
    let mut scheduler = checked(None);
    ask(&mut scheduler);
    let first = start(&mut scheduler, Inferences);
    scheduler.update(Arc::default());
    assert!(first.budget.is_cancelled() && !scheduler.is_checking());
    scheduler.ask_again(question(first.job));
    assert!(scheduler.is_checking());
    ask(&mut scheduler);
    finish_check(&mut scheduler, Report::default(), None);
    assert_eq!(run_all(&mut scheduler)[..2], ["question 1", "question 2"]);
}

#[test]
fn a_withdrawn_question_is_not_asked_again() {
    let mut scheduler = checked(None);
    let [running, waiting, _] = [(); 3].map(|()| ask(&mut scheduler));
    let first = start(&mut scheduler, Inferences);
    scheduler.withdraw(waiting);
    assert!(!first.budget.is_cancelled());
    scheduler.withdraw(running);
    assert!(first.budget.is_cancelled());
    scheduler.ask_again(question(first.job));
    assert_eq!(run_all(&mut scheduler)[..2], ["question 3", "hierarchy"]);
}

#[test]
fn only_a_check_that_was_cut_short_is_repeated() {
    let mut scheduler = Scheduler::default();
    scheduler.request_check();
    let stopped = Some(Interrupted::OutOfTime.into());
    finish_check(&mut scheduler, Report { stopped, ..Report::default() }, None);
    assert!(has_nothing_to_do(&mut scheduler, Inferences), "idle jobs would run out of time too");
    scheduler.request_check();
    finish_check(&mut scheduler, Report::default(), None);
    scheduler.request_check();
    assert!(has_nothing_to_do(&mut scheduler, Verdicts));
}

#[test]
fn a_running_check_goes_on_unless_it_is_restarted() {
    let mut scheduler = Scheduler::default();
    scheduler.request_check();
    let check = start(&mut scheduler, Verdicts);
    scheduler.request_check();
    ask(&mut scheduler);
    assert!(!check.budget.is_cancelled() && scheduler.check_began().is_some());
    scheduler.set_time_limit(60 * MINUTE);
    scheduler.restart_check();
    assert!(check.budget.is_cancelled());
    assert_eq!(start(&mut scheduler, Verdicts).budget.check(), Ok(()));
}

#[test]
fn a_check_that_panics_is_reported_and_not_repeated() {
    let mut scheduler = Scheduler::default();
    scheduler.request_check();
    let check = start(&mut scheduler, Verdicts);
    scheduler.record_panic(&check.budget, Verdicts);
    assert!(scheduler.results().crashed);
    assert!(has_nothing_to_do(&mut scheduler, Verdicts));
}

#[test]
fn closing_cancels_the_jobs_and_stops_the_workers() {
    let mut scheduler = checked(None);
    let idle = start(&mut scheduler, Inferences);
    scheduler.close();
    assert!(idle.budget.is_cancelled());
    for worker in [Verdicts, Inferences] {
        assert!(matches!(scheduler.next_job(worker, Instant::now()), NextJob::Stop));
    }
}

#[test]
fn no_question_is_answered_while_axioms_are_awaited() {
    let mut scheduler = checked(None);
    ask(&mut scheduler);
    let running = start(&mut scheduler, Inferences);
    scheduler.set_awaits_axioms(true);
    assert!(running.budget.is_cancelled());
    scheduler.ask_again(question(running.job));
    scheduler.finish_job(Inferences);
    ask(&mut scheduler);
    assert!(has_nothing_to_do(&mut scheduler, Inferences));

    scheduler.set_awaits_axioms(false);
    assert_eq!(run_all(&mut scheduler)[..2], ["question 1", "question 2"]);
}

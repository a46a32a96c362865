//! The commands and their options. The doc comments are the help text.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use owl_lsp_ide::{DiagnosticCode, TimeLimit};

/// A language server and reasoner for OWL 2. Without a command it speaks LSP on standard input and
/// output.
#[derive(Parser)]
#[command(name = "owl-lsp", version, args_conflicts_with_subcommands = true)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Speak LSP on standard input and output (the default)
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    threads: ThreadsOption,
}

impl CommandLine {
    pub fn threads(&self) -> Option<NonZeroUsize> {
        let option = match &self.command {
            Some(Command::Check(CheckArguments { threads, .. }))
            | Some(Command::Explain(ExplainArguments { threads, .. }))
            | Some(Command::Diff(DiffArguments { threads, .. })) => threads,
            Some(Command::Entails(EntailsArguments { premise, .. }))
            | Some(Command::Classify(ClassifyArguments { premise, .. }))
            | Some(Command::Realize(RealizeArguments { premise, .. }))
            | Some(Command::Query(QueryArguments { premise, .. })) => &premise.threads,
            Some(Command::Matrix { .. } | Command::Convert(_) | Command::Download { .. })
            | None => &self.threads,
        };
        option.threads
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the editor's diagnostics
    #[command(after_help = "Exit status: 0 no error, 1 errors, 2 bad call or file, 3 undecided")]
    Check(CheckArguments),
    /// Show each conflict, or why something follows, with its axioms and its matrix
    #[command(after_help = QUESTION_SYNTAX)]
    Explain(ExplainArguments),
    /// Print the clauses of every logical axiom
    Matrix {
        /// An ontology, in any supported syntax
        file: PathBuf,
    },
    /// Decide whether an ontology entails some axioms
    #[command(after_help = format!(
        "{QUESTION_SYNTAX}\n\nExit status: 0 yes, 1 no, 2 bad call or file, 3 undecided"
    ))]
    Entails(EntailsArguments),
    /// Print the inferred class hierarchy
    #[command(after_help = INFERENCE_STATUS)]
    Classify(ClassifyArguments),
    /// Print each individual's direct types
    #[command(after_help = INFERENCE_STATUS)]
    Realize(RealizeArguments),
    /// Print the equivalents, superclasses, subclasses and instances of a class expression
    #[command(after_help = format!("{QUESTION_SYNTAX}\n\n{INFERENCE_STATUS}"))]
    Query(QueryArguments),
    /// Print what two versions of an ontology state and entail differently
    #[command(
        override_usage = "owl-lsp diff [OPTIONS] <OLD> <NEW>\n       \
                          owl-lsp diff [OPTIONS] --since <REV> <FILE>",
        after_help = "Exit status: 0 done, 1 they differ (with --exit-code), 2 bad call or file, \
                      3 not all could be read or decided"
    )]
    Diff(DiffArguments),
    /// Print a file's own axioms with their annotations, in another syntax
    #[command(
        after_help = "Exit status: 0 done, 1 refused, 2 bad call or file, 3 perhaps incomplete"
    )]
    Convert(ConvertArguments),
    /// Download the missing imports, and add them to the catalog
    Download {
        /// An ontology, in any supported syntax
        file: PathBuf,
        /// Give up on a transfer that stalls for this long [default: 30]
        #[arg(long, value_name = "SECONDS", value_parser = time_limit)]
        timeout: Option<TimeLimit>,
    },
}

const QUESTION_SYNTAX: &str = "Classes and axioms are typed in Manchester syntax, DL notation or \
    functional syntax.\nA name is a label (in quote marks if it has several words), an OBO id, a \
    prefixed name or an IRI.";

const INFERENCE_STATUS: &str =
    "Exit status: 0 done, 1 inconsistent, 2 bad call or file, 3 undecided";

#[derive(Args, Clone, Copy, Default)]
pub struct TimeoutOption {
    /// Give up on a file after this long; 0 means never [default: 60, or as in owl-lsp.toml]
    #[arg(long, value_name = "SECONDS", value_parser = time_limit)]
    pub timeout: Option<TimeLimit>,
}

#[derive(Args)]
pub struct ThreadsOption {
    /// Work on at most N threads; the answers are the same [default: the number of cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

fn time_limit(seconds: &str) -> Result<TimeLimit, &'static str> {
    TimeLimit::try_from(seconds.parse().unwrap_or(f64::NAN))
}

fn deniable_code() -> impl TypedValueParser<Value = DiagnosticCode> {
    PossibleValuesParser::new(DiagnosticCode::deniable().map(DiagnosticCode::as_str))
        .try_map(|name| name.parse::<DiagnosticCode>())
}

/// An ontology to draw conclusions from.
#[derive(Args)]
pub struct PremiseArguments {
    /// An ontology, in any supported syntax
    pub file: PathBuf,
    /// If it is inconsistent, answer without the axioms that conflict, and list those
    #[arg(long)]
    pub tolerant: bool,
    #[command(flatten)]
    pub limit: TimeoutOption,
    #[command(flatten)]
    pub threads: ThreadsOption,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Engine {
    /// The model search decides, and the connection prover makes the proofs
    Combined,
    /// The connection prover alone
    Connection,
}

#[derive(Args)]
pub struct CheckArguments {
    /// Ontologies, in any supported syntax
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, default_value = "text")]
    pub format: CheckFormat,
    /// Which search to run
    #[arg(long, default_value = "combined")]
    pub engine: Engine,
    /// Report the warnings with this code as errors; it may be given several times
    #[arg(long, value_name = "CODE", value_parser = deniable_code())]
    pub deny: Vec<DiagnosticCode>,
    /// Check each file within the root that imports it, as the editor does
    #[arg(long)]
    pub project: bool,
    /// Put the errors on the axioms that were added since this git revision
    #[arg(long, value_name = "REV")]
    pub since: Option<String>,
    #[command(flatten)]
    pub limit: TimeoutOption,
    #[command(flatten)]
    pub threads: ThreadsOption,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    /// With source excerpts
    Text,
    /// One object a line for each file
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// One SARIF 2.1.0 log
    Sarif,
}

#[derive(Args)]
pub struct ExplainArguments {
    /// An ontology, in any supported syntax
    pub file: PathBuf,
    /// Explain why this class is empty: a label, an id or a class expression
    pub class: Option<String>,
    /// Explain why this axiom follows, as in "Osprey SubClassOf eats some Fish"
    #[arg(long, value_name = "TEXT", conflicts_with = "class")]
    pub axiom: Option<String>,
    /// Give up to N proofs, from different minimal sets of axioms
    #[arg(long, value_name = "N", default_value = "1")]
    pub all: NonZeroUsize,
    /// How to print the proofs
    #[arg(long, default_value = "text")]
    pub format: ExplainFormat,
    #[command(flatten)]
    pub limit: TimeoutOption,
    #[command(flatten)]
    pub threads: ThreadsOption,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ExplainFormat {
    /// For a terminal
    Text,
    /// One self-contained page
    Html,
}

#[derive(Args)]
pub struct EntailsArguments {
    #[command(flatten)]
    pub premise: PremiseArguments,
    /// An ontology, all of whose logical axioms should follow
    #[arg(required_unless_present = "axiom")]
    pub conclusion: Option<PathBuf>,
    /// An axiom that should follow, as in "Osprey SubClassOf eats some Fish"; it may be repeated
    #[arg(long, value_name = "TEXT")]
    pub axiom: Vec<String>,
    /// Which search to run
    #[arg(long, default_value = "combined", conflicts_with = "tolerant")]
    pub engine: Engine,
}

#[derive(Args)]
pub struct ClassifyArguments {
    #[command(flatten)]
    pub premise: PremiseArguments,
    /// How to print the hierarchy
    #[arg(long, default_value = "tree")]
    pub format: ClassifyFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ClassifyFormat {
    /// Indented, by label
    #[value(alias = "text")]
    Tree,
    /// The IRIs of a class and a direct parent on each line
    Tsv,
    /// An ontology of the inferred axioms
    #[value(alias = "ofn")]
    Functional,
}

#[derive(Args)]
pub struct RealizeArguments {
    #[command(flatten)]
    pub premise: PremiseArguments,
    /// How to print the types
    #[arg(long, default_value = "text")]
    pub format: RealizeFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum RealizeFormat {
    /// By label
    Text,
    /// The IRIs of an individual and a direct type on each line
    Tsv,
    /// An ontology of the inferred assertions
    #[value(alias = "ofn")]
    Functional,
}

#[derive(Args)]
pub struct QueryArguments {
    #[command(flatten)]
    pub premise: PremiseArguments,
    /// A class or a class expression, as in "'part of' some cell"
    pub expression: String,
    /// How to print the answer
    #[arg(long, default_value = "text")]
    pub format: QueryFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum QueryFormat {
    /// By label
    Text,
    /// A relation and an IRI on each line
    Tsv,
}

#[derive(Args)]
pub struct DiffArguments {
    /// The old version, in any supported syntax; with --since, the one file
    #[arg(value_name = "OLD|FILE")]
    pub file: PathBuf,
    /// The new version
    #[arg(required_unless_present = "since", conflicts_with = "since")]
    pub new: Option<PathBuf>,
    /// Compare FILE with what it and its imports were at this git revision
    #[arg(long, value_name = "REV")]
    pub since: Option<String>,
    /// How to print the differences
    #[arg(long, default_value = "text")]
    pub format: DiffFormat,
    /// Exit with 1 if anything differs
    #[arg(long)]
    pub exit_code: bool,
    /// Compare the root that imports each file, as the editor does
    #[arg(long)]
    pub project: bool,
    #[command(flatten)]
    pub limit: TimeoutOption,
    #[command(flatten)]
    pub threads: ThreadsOption,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum DiffFormat {
    /// By term, with labels
    Text,
    /// The same, for a comment on a pull request
    #[value(alias = "md")]
    Markdown,
    /// One object with every change, in functional syntax
    Json,
}

#[derive(Args)]
pub struct ConvertArguments {
    /// An ontology, in any supported syntax
    pub file: PathBuf,
    /// The syntax to write
    #[arg(long, default_value = "functional", value_name = "SYNTAX")]
    pub to: ConvertTarget,
    /// Put the axioms of all imports in place of the imports
    #[arg(long)]
    pub merge: bool,
    /// If parts of FILE cannot be read, list them and convert the rest
    #[arg(long)]
    pub partial: bool,
    #[command(flatten)]
    pub limit: TimeoutOption,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ConvertTarget {
    /// Functional syntax, laid out as Protégé does
    #[value(alias = "ofn")]
    Functional,
    /// OWL/XML
    Owx,
    /// RDF/XML
    Rdfxml,
    /// Turtle
    #[value(alias = "ttl")]
    Turtle,
    /// Manchester syntax
    #[value(alias = "omn")]
    Manchester,
}

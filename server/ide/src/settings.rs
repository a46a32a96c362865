//! What the user can choose, in the editor or in an `owl-lsp.toml`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use owl_lsp_syntax::excerpt;
use serde::Deserialize;

use crate::codes::{DiagnosticCode, UnknownCode};

const FILE_NAME: &str = "owl-lsp.toml";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CheckOn {
    #[default]
    Type,
    Save,
}

/// The community whose conventions the project's own terms are held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Profile {
    #[default]
    None,
    Obo,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub check: CheckOn,
    pub time_limit: TimeLimit,
    pub language: String,
    pub inlay_hints: bool,
    /// The owner of the id range that new terms are taken from.
    pub user: Option<String>,
    pub profile: Profile,
    /// How the IRIs of the project's own terms start. If there are none, that is worked out.
    pub base_iris: Vec<String>,
    /// A code that is not listed is on, unless it needs a profile that is not chosen.
    pub lints: BTreeMap<DiagnosticCode, bool>,
    /// The project's root file, with links resolved. Only an `owl-lsp.toml` can name it.
    pub root: Option<PathBuf>,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            check: CheckOn::Type,
            time_limit: TimeLimit(Duration::from_secs(60)),
            language: "en".into(),
            inlay_hints: true,
            user: None,
            profile: Profile::None,
            base_iris: Vec::new(),
            lints: BTreeMap::new(),
            root: None,
        }
    }
}

impl Settings {
    pub fn reports(&self, code: DiagnosticCode) -> bool {
        let by_default = self.profile == Profile::Obo || !code.needs_profile();
        self.lints.get(&code).copied().unwrap_or(by_default)
    }

    pub fn with(&self, overrides: &SettingsOverrides) -> Settings {
        let mut lints = self.lints.clone();
        let known = |(name, &is_on): (&String, &bool)| Some((name.parse().ok()?, is_on));
        lints.extend(overrides.lints.iter().filter_map(known));
        Settings {
            check: overrides.check.unwrap_or(self.check),
            time_limit: overrides.timeout.unwrap_or(self.time_limit),
            language: overrides.language.clone().unwrap_or_else(|| self.language.clone()),
            inlay_hints: overrides.inlay_hints.unwrap_or(self.inlay_hints),
            profile: overrides.profile.unwrap_or(self.profile),
            base_iris: overrides.base_iris.clone().unwrap_or_else(|| self.base_iris.clone()),
            user: overrides
                .user
                .clone()
                .filter(|it| !it.trim().is_empty())
                .or_else(|| self.user.clone()),
            lints,
            root: self.root.clone(),
        }
    }

    /// These settings, overridden by the nearest `owl-lsp.toml` at or above the ontology's folder.
    pub fn for_file(&self, ontology: &Path) -> Result<Settings, String> {
        let Some(path) = nearest_file(ontology) else { return Ok(self.clone()) };
        let text = std::fs::read_to_string(&path)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let overrides = SettingsOverrides::from_toml(&text)
            .map_err(|fault| format!("cannot use {}: {fault}", path.display()))?;
        let root = overrides.root.as_ref().zip(path.parent());
        let root = root.map(|(root, folder)| owl_lsp_ontology::normalize_path(&folder.join(root)));
        Ok(Settings { root, ..self.with(&overrides) })
    }
}

fn nearest_file(ontology: &Path) -> Option<PathBuf> {
    let mut ontology = std::path::absolute(ontology).ok()?;
    // A folder that `..` leaves again is not above the file.
    if let Some(start) = ontology.ancestors().find(|it| it.ends_with("..")) {
        ontology = owl_lsp_ontology::normalize_path(start).join(ontology.strip_prefix(start).ok()?);
    }
    let real_path = owl_lsp_ontology::normalize_path(&ontology);
    let folders = [&ontology, &real_path].into_iter().flat_map(|path| path.ancestors().skip(1));
    folders.map(|folder| folder.join(FILE_NAME)).find(|path| path.is_file())
}

/// Written in seconds, with 0 for no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "f64")]
pub struct TimeLimit(pub Duration);

impl TryFrom<f64> for TimeLimit {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<TimeLimit, Self::Error> {
        if seconds == 0.0 {
            Ok(TimeLimit(Duration::MAX))
        } else if seconds > 0.0 {
            Ok(TimeLimit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
        } else {
            Err("expected a number of seconds, or 0 for no limit")
        }
    }
}

/// The settings that one source names.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct SettingsOverrides {
    check: Option<CheckOn>,
    timeout: Option<TimeLimit>,
    language: Option<String>,
    inlay_hints: Option<bool>,
    user: Option<String>,
    profile: Option<Profile>,
    base_iris: Option<Vec<String>>,
    lints: BTreeMap<String, bool>,
    root: Option<PathBuf>,
}

impl SettingsOverrides {
    /// A warning on the names in `lints` that are no lints. Any diagnostic code among them is
    /// obeyed all the same.
    pub fn lints_warning(&self) -> Option<String> {
        let (mut unknown, mut hidden) = (Vec::new(), Vec::new());
        for (name, &is_on) in &self.lints {
            match name.parse::<DiagnosticCode>() {
                Ok(code) if is_on || code.has_switch() => {}
                Ok(_) => hidden.push(format!("`{name}`")),
                Err(UnknownCode) => unknown.push(format!("`{}`", excerpt(name))),
            }
        }
        let faults = [("hides more than lints", hidden), ("has unknown codes", unknown)];
        let faults = faults.iter().filter(|(_, names)| !names.is_empty());
        let faults: Vec<_> =
            faults.map(|(fault, names)| format!("{fault} ({})", names.join(", "))).collect();
        (!faults.is_empty()).then(|| {
            format!("the `lints` setting {}; the lints are {}", faults.join(" and "), lint_names())
        })
    }

    /// An editor's section holds its plugin's keys too, so only the file is checked for strays.
    fn from_toml(text: &str) -> Result<SettingsOverrides, String> {
        const KEYS: &[&str] = &[
            "check",
            "timeout",
            "language",
            "inlayHints",
            "lints",
            "root",
            "profile",
            "baseIris",
            "user",
        ];
        let text = text.trim_start_matches('\u{feff}');
        let describe = |error: toml::de::Error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or("");
            format!("line {}: {}", before.matches('\n').count() + 1, error.message())
        };
        let overrides: SettingsOverrides = toml::from_str(text).map_err(describe)?;
        let table: toml::Table = toml::from_str(text).map_err(describe)?;
        if let Some(key) = table.keys().find(|key| !KEYS.contains(&key.as_str())) {
            return Err(format!("`{key}` is not a setting; there are {}", KEYS.join(", ")));
        }
        let is_lint = |name: &str| name.parse().is_ok_and(DiagnosticCode::has_switch);
        if let Some(name) = overrides.lints.keys().find(|name| !is_lint(name)) {
            return Err(format!("`{name}` is not a lint; there are {}", lint_names()));
        }
        Ok(overrides)
    }
}

fn lint_names() -> String {
    let names: Vec<_> = DiagnosticCode::switchable().map(DiagnosticCode::as_str).collect();
    names.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_overrides_only_what_it_names() {
        let overrides =
            SettingsOverrides::from_toml("timeout = 2\n[lints]\nduplicate-label = false").unwrap();
        let settings = Settings { language: "pt".into(), ..Settings::default() }.with(&overrides);
        assert_eq!(settings.time_limit, TimeLimit(Duration::from_secs(2)));
        assert_eq!(settings.language, "pt");
        assert!(!settings.reports(DiagnosticCode::DuplicateLabel));
        assert!(settings.reports(DiagnosticCode::DuplicateAxiom));
    }

    #[test]
    fn mistakes_in_the_file_are_named() {
        let fault = |text| SettingsOverrides::from_toml(text).unwrap_err();
        assert!(fault("timout = 2").starts_with("`timout` is not a setting"));
        assert!(fault("lints.typo = false").starts_with("`typo` is not a lint"));
        assert!(fault("\ntimeout = -1").starts_with("line 2: expected a number of seconds"));
        assert!(fault("profile = \"OBO\"").ends_with("expected `none` or `obo`"));
    }

    #[test]
    fn an_editor_is_warned_of_what_is_no_lint_and_obeyed() {
        let overrides = |lints| toml::from_str::<SettingsOverrides>(lints).unwrap();
        let harmless = overrides("lints = { duplicate-label = false, encoding = true }");
        assert_eq!(harmless.lints_warning(), None);

        let odd = overrides("lints = { missing-import = false, typo = true }");
        let expected = "the `lints` setting hides more than lints (`missing-import`) and has \
                        unknown codes (`typo`); the lints are unknown-prefix, ";
        assert!(odd.lints_warning().unwrap().starts_with(expected));
        assert!(!Settings::default().with(&odd).reports(DiagnosticCode::MissingImport));
    }
}

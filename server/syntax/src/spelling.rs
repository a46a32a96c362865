//! "Did you mean" for keywords.

use owl_lsp_terms::Keyword;

/// The keyword among `candidates` that `word` most likely misspells.
pub fn nearest_keyword(word: &str, candidates: impl Fn(Keyword) -> bool) -> Option<Keyword> {
    let word = word.get(..word.len().min(64))?.to_ascii_lowercase();
    let (slips, letters) = (word.len() / 4, letter_counts(&word));
    let distance = |keyword: Keyword| {
        // A file of nothing but unknown words must not pay an edit distance for each keyword.
        let name = keyword.as_str();
        let unshared = || {
            letter_counts(name).into_iter().zip(letters).map(|(a, b)| usize::from(a.abs_diff(b)))
        };
        if name.len().abs_diff(word.len()) > slips || unshared().sum::<usize>() > 2 * slips {
            return None;
        }
        Some((strsim::osa_distance(&word, &name.to_ascii_lowercase()), keyword))
    };
    let allowed = Keyword::ALL.iter().copied().filter(|&keyword| candidates(keyword));
    allowed
        .filter_map(distance)
        .min()
        .filter(|&(distance, _)| distance <= slips)
        .map(|(_, keyword)| keyword)
}

/// One slip changes these by at most two in all.
fn letter_counts(word: &str) -> [u8; 32] {
    let mut counts = [0; 32];
    word.bytes().for_each(|byte| counts[usize::from(byte % 32)] += 1);
    counts
}

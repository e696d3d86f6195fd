//! Section 4, in O(N log N). Mended: equal anchors are a group, of which at most two fit.

/// The number of activities that fit. Each is an anchor and a length.
pub fn with_stack(activities: &[(i64, i64)]) -> usize {
    let mut sorted = activities.to_vec();
    sorted.sort_unstable();
    let mut ends = vec![i64::MIN / 2];
    for group in sorted.chunk_by(|a, b| a.0 == b.0) {
        let (anchor, shortest) = group[0];
        let displaced = ends.pop_if(|end| *end > anchor);
        let room = anchor - ends[ends.len() - 1];
        match group.get(1) {
            Some(&(_, second)) if second <= room => ends.extend([anchor, anchor + shortest]),
            Some(&(_, second)) if shortest <= room => ends.extend([anchor, anchor + second]),
            _ => ends.push((anchor + (shortest - room).max(0)).min(displaced.unwrap_or(i64::MAX))),
        }
    }
    ends.len() - 1
}

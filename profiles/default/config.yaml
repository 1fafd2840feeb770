# The default scheduler would solve an integer program beside our timed runs.
scheduler: greedy
# File names carry a hash of what decides them, so a new interpreter or rule text redoes nothing.
rerun-triggers: mtime
rerun-incomplete: true
show-failed-logs: true
quiet: reason
# Snakemake's lock would outlive a kill -9. The workflow takes one that does not.
nolock: true

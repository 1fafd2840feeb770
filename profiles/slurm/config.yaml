# snakemake --profile profiles/slurm --config scale=paper
# docs/clusters.md says how to name a partition or an account.
executor: slurm
jobs: 200
# A job that is killed resumes from its checkpoint.
retries: 5
keep-going: true
latency-wait: 60

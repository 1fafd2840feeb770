# snakemake --profile profiles/generic --config scale=paper
# As it stands this is for PBS. For another scheduler, copy it and change the three commands.
executor: cluster-generic
# Gets the job's script, and prints its id. The run time is in minutes.
cluster-generic-submit-cmd: >-
  qsub -V -N colourbench -j oe -o .snakemake/
  -l select=1:ncpus=1:mem={resources.mem_mb}mb -l walltime={resources.runtime}:00
# Gets an id, and prints running, success or failed. Without it, a killed job is never retried.
cluster-generic-status-cmd: >-
  sh -c 'qstat -x -f "$0" | awk "/job_state = F/ { ended = 1 } /Exit_status = 0/ { good = 1 }
  END { print (ended ? (good ? \"success\" : \"failed\") : \"running\") }"'
cluster-generic-cancel-cmd: qdel
jobs: 200
retries: 5
keep-going: true
latency-wait: 60

#!/bin/bash
# Runners as a job array. They serve until cancelled or out of time. See docs/cluster.md.
#   sbatch [--array=1-32] infra/slurm/runners.sbatch [FLAGS OF chromacell serve]

#SBATCH --job-name=chromacell
#SBATCH --array=1-8
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=512M
#SBATCH --time=04:00:00
#SBATCH --export=ALL
#SBATCH --requeue
#SBATCH --output=chromacell-%A_%a.log
#SBATCH --open-mode=append

set -euo pipefail
: "${NATS_URL:?Export it, with the other NATS_ variables, before sbatch.}"

# Runners write their own parts of any result folder below this one.
root=${RESULTS_ROOT:-${SLURM_SUBMIT_DIR:-$PWD}}

# With exec, Slurm's SIGTERM reaches the runner, which then hands back its batches.
exec "${CHROMACELL:-chromacell}" serve --threads "${SLURM_CPUS_PER_TASK:-1}" --results-root "$root" "$@"

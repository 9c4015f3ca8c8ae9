#!/bin/bash
# sbatch slurm.sh CARDS
# When all tasks have ended: susygen merge shards/* -o result
#SBATCH --array=1-20
#SBATCH --cpus-per-task=4
#SBATCH --requeue

# --resume starts a new shard, and continues one that was cut off.
susygen run "$1" -o "shards/$SLURM_ARRAY_TASK_ID" --resume --quiet \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --threads "$SLURM_CPUS_PER_TASK"

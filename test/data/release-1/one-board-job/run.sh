#!/bin/sh
#SBATCH --job-name=patchfab
#SBATCH --cpus-per-task=4
#SBATCH --mem=526M
#SBATCH --time=11
# Run this with sh, or with sbatch from its folder. It needs openEMS and nf2ff, and nothing else.
# Then bring the folder back and read it: patchfab simulate DESIGN --import FOLDER
set -e
if [ -n "$SLURM_SUBMIT_DIR" ]; then cd "$SLURM_SUBMIT_DIR"; else cd "$(dirname "$0")"; fi
(cd port1 && openEMS model.xml > solver.log 2>&1)
(cd port1 && nf2ff cuts.xml >> far-field.log 2>&1)
(cd port1 && nf2ff sphere.xml >> far-field.log 2>&1)

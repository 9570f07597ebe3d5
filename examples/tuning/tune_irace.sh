#!/bin/sh
# Tunes weighted-spt with irace on one seed, and reports on another. Options are passed to irace, which
# leaves irace.Rdata and irace.log in the working directory.
set -eu
here=$(cd "$(dirname "$0")" && pwd)

# irace 4 has a new name for its command line.
Rscript -e 'if (packageVersion("irace") < "4") irace::irace.cmdline() else irace::irace_cmdline()' \
    --scenario "$here/irace/scenario.txt" --exec-dir "$PWD" "$@" >irace.log

# The best configuration is the first under this heading, after its number.
best=$(sed -n '/^# Best configurations as commandlines/{n;s/^[0-9]* *//p;}' irace.log)
echo "Weights: $best" | sed 's/--set=heuristics.weighted-spt.//g'
# shellcheck disable=SC2086 # it is several options
{
    tuned=$(flowlab score "$here/experiment.yaml" $best)
    unseen=$(flowlab score "$here/experiment.yaml" $best --set seed=2)
}
echo "Error against SPTUL on the tuning seed: $tuned"
echo "Error against SPTUL on an unseen seed: $unseen"

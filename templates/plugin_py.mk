# make run     run the experiment; ARGS='--pdf' adds options
# make check   test the plugin
FLOWLAB ?= @FLOWLAB@

run:
	$(FLOWLAB) run experiment.yaml $(ARGS)

check:
	$(FLOWLAB) check ./@NAME@.py

.PHONY: run check

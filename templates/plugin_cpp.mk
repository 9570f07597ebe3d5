# make run     build the plugin and run the experiment; ARGS='--pdf' adds options
# make check   test the plugin
FLOWLAB ?= @FLOWLAB@
PKG_CONFIG ?= PKG_CONFIG_PATH=@PKGCONFIG@:"$$PKG_CONFIG_PATH" pkg-config
CXXFLAGS ?= -g -O2 -Wall -Wextra

@NAME@.so: @NAME@.cpp
	$(CXX) -std=c++20 $(CXXFLAGS) -Wno-missing-field-initializers -shared -fPIC $(shell $(PKG_CONFIG) --cflags flowlab) $< -o $@ $(LDLIBS)

run: @NAME@.so
	$(FLOWLAB) run experiment.yaml $(ARGS)

check: @NAME@.so
	$(FLOWLAB) check ./@NAME@.so

clean:
	rm -f @NAME@.so

.PHONY: run check clean

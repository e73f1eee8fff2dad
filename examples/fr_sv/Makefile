PRELINGC ?= prelingc

.PHONY: all check clean

all: build/fr_sv.ling build/sv_fr.ling

# Each depfile lists every file that its output was built from.
build/fr_sv.ling: master.preling
	$(PRELINGC) build $< -o $@ --depfile $@.d

build/sv_fr.ling: master.preling
	$(PRELINGC) reverse $< -o $@ --depfile $@.d

check:
	$(PRELINGC) check

clean:
	rm -rf build .prelingc_cache

-include $(wildcard build/*.d)

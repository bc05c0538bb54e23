# Checks the proofs and builds sigcert-formal. Needs Coq, OCaml, ocamlfind and Zarith.

THEORIES := $(sort $(wildcard theories/*.v))
DRIVER := $(wildcard driver/*.ml)
OCAMLOPT := ocamlfind ocamlopt -package zarith,unix -O3 -inline 100 -w -a

.PHONY: all proofs clean
all: sigcert-formal

proofs: Makefile.coq
	$(MAKE) --no-print-directory -f Makefile.coq

# The directory changes when a file is added or removed.
Makefile.coq: theories
	coq_makefile -Q theories Sigcert $(THEORIES) -o $@

sigcert-formal: $(THEORIES) $(DRIVER) driver/Extract.v Makefile | proofs
	rm -rf build
	mkdir build
	cp $(DRIVER) driver/Extract.v build
	cd build && coqc -Q ../theories Sigcert Extract.v
	cd build && $(OCAMLOPT) -linkpkg $$(ocamlfind ocamldep -sort *.mli *.ml) -o ../$@

clean:
	rm -rf build sigcert-formal Makefile.coq Makefile.coq.conf .Makefile.coq.d
	rm -f theories/*.vo* theories/*.glob theories/.*.aux .*.cache

# Checks the proofs and builds sigcert-formal. Needs Coq, OCaml, ocamlfind and Zarith.

THEORIES := $(sort $(wildcard theories/*.v theories/*/*.v))
DRIVER := $(wildcard driver/*.ml)
OCAMLOPT := ocamlfind ocamlopt -package zarith,unix -O3 -inline 100 -w -a
HOLES := Admitted|admit|Axioms?|Parameters?|Conjecture|Unset|bypass_check|Extract

.PHONY: all proofs audit clean
all: sigcert-formal

proofs: Makefile.coq
	$(MAKE) --no-print-directory -f Makefile.coq

# The search by name also finds holes that no theorem uses, and changes to the extraction.
audit: proofs
	! grep -nwE '$(HOLES)' $(THEORIES) driver/Extract.v
	! grep -nwE 'Extraction|ExtrO[[:alnum:]]*|Warnings' $(THEORIES)
	coqc -noglob -Q theories Sigcert Audit.v > audit.log
	sed -n 's/^Print Assumptions.*/Closed under the global context/p' Audit.v | diff - audit.log

# A directory changes when a file is added or removed.
# A hypothesis outside a section would be an axiom, so its warning is an error.
Makefile.coq: $(sort $(dir $(THEORIES))) Makefile
	coq_makefile -arg '-w +local-declaration' -Q theories Sigcert $(THEORIES) -o $@

sigcert-formal: $(THEORIES) $(DRIVER) driver/Extract.v Makefile | proofs
	rm -rf build
	mkdir build
	cp $(DRIVER) driver/Extract.v build
	cd build && coqc -Q ../theories Sigcert Extract.v
	cd build && $(OCAMLOPT) -linkpkg $$(ocamlfind ocamldep -sort *.mli *.ml) -o ../$@

clean:
	rm -rf build sigcert-formal audit.log Audit.vo* .Audit.aux Makefile.coq Makefile.coq.conf .Makefile.coq.d
	find . -name '*.vo*' -delete -o -name '*.glob' -delete -o -name '.*.aux' -delete -o -name '.*.cache' -delete

MVN    ?= mvn -B -ntp
JAVA   := $(if $(JAVA_HOME),$(JAVA_HOME)/bin/java,java)
BUDGET ?= 5m
VERSION = $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)

.DEFAULT_GOAL := help
.PHONY: help stress explore test test-slow test-matrices test-long dist lint format clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-15s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

stress: dist ## Run the stress suite (BUDGET=5m, ARGS='-t REGEX')
	"$(JAVA)" -jar target/dist/markword.jar run --budget $(BUDGET) $(ARGS)

explore: dist ## Run the same suite under the memory model (BUDGET=5m, ARGS='--weaken')
	"$(JAVA)" -jar target/dist/markword.jar explore --budget $(BUDGET) $(ARGS)

test: ## Run the unit and command-line tests, in about 5 minutes
	$(MVN) -T2 verify -Dgroups='!slow & !matrix' $(ARGS)

test-slow: ## Run the tests that wait for a budget, a signal or a browser, or repeat a check many times
	$(MVN) -T2 verify -Dgroups=slow $(ARGS)

test-matrices: ## Run the other rows of the matrices that `make test` samples: locks, compilers, heaps, jcstress versions
	$(MVN) -T2 verify -Dgroups=matrix $(ARGS)

test-long: ## Run test-slow and test-matrices side by side: all that `make test` leaves out
	$(MVN) -T2 verify -Dgroups='slow | matrix' $(ARGS)

dist: ## Build target/dist/markword.jar, markword-agent.jar, and markword-core.jar with its sources and Javadoc
	$(MVN) -q -Prelease -Dmaven.test.skip -pl stress-tests/cli -am package
	mkdir -p target/dist
	cp stress-tests/cli/target/markword.jar stress-tests/weaver/target/markword-agent.jar target/dist/
	cp core/target/markword-core-$(VERSION).jar target/dist/markword-core.jar
	for kind in sources javadoc; do cp core/target/markword-core-$(VERSION)-$$kind.jar target/dist/markword-core-$$kind.jar; done

.PHONY: bench
BENCH_HOMES = $(or $(JDK17_HOME),$(shell .ci/find-jdk 17)) $(or $(JDK25_HOME),$(shell .ci/find-jdk 25))
bench: ## Compare the engine with the JDK's locks, on JDK 17 and 25 (ARGS='--only REGEX')
	$(MVN) -q -Dmaven.test.skip -pl stress-tests/benchmarks,stress-tests/weaver -am package
	"$(JAVA)" -cp stress-tests/benchmarks/target/benchmarks.jar dev.markword.benchmarks.report.Bench $(ARGS) \
		$(or $(strip $(foreach home,$(BENCH_HOMES),"$(home)/bin/java")),"$(JAVA)")

.PHONY: install example faulty-locks
install: ## Install the Maven artifacts in the local repository
	$(MVN) -q -Prelease -Dmaven.test.skip -pl stress-tests/junit -am install

example: install ## Build and test the projects of examples/ outside the checkout
	dir=$$(mktemp -d) && cp -R examples/own-lock/. "$$dir" && echo "Building in $$dir" \
	  && (cd "$$dir" && $(MVN) clean test) && rm -rf "$$dir"
	dir=$$(mktemp -d) && cp -R examples/flaky-test/. "$$dir" && echo "Building in $$dir" && cd "$$dir" \
	  && for junit in 5.11.4 6.1.3; do \
	    $(MVN) -q clean test -Djunit.version=$$junit > log 2>&1; \
	    grep -q 'Tests run: 2, Failures: 1, Errors: 0, Skipped: 0' log && grep -q 'Replay: .*VisitsTest.countsBothVisits:' log \
	      && echo "On JUnit $$junit the flaky test fails with a witness, and the mended one passes" || { cat log; exit 1; }; \
	  done && rm -rf "$$dir"

faulty-locks: ## Run the lock contract on every correct and faulty specimen (ARGS='-Dlocks=REGEX')
	$(MVN) -pl stress-tests/cli -am verify -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false \
	  -Dit.test=SpecimenSurvey -Dfailsafe.failIfNoSpecifiedTests=false $(ARGS)

.PHONY: faulty-objects bench-objects
OBJECTS = $(MVN) -pl stress-tests/objects -am test -Dsurefire.failIfNoSpecifiedTests=false $(ARGS)
faulty-objects: dist ## Check every faulty and correct object, and those of three libraries (ARGS='-Dobjects=REGEX')
	$(OBJECTS) -Dtest=ObjectSurvey

bench-objects: dist ## Time --object to each fault, beside Lincheck (ARGS='-Dobjects=REGEX')
	$(OBJECTS) -Dtest=ObjectBench

.PHONY: agent-libraries
agent-libraries: ## Run commons-io's and commons-pool2's own tests with the agent and without, and compare
	$(MVN) -Plibraries -pl stress-tests/weaver -am verify -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false $(ARGS)

# $(call launch,MODULE,CLASS) runs a main class of a module that MODULE-classes has built.
launch = "$(JAVA)" -cp "stress-tests/$1/target/classes:$$(cat stress-tests/$1/target/class-path)" dev.markword.$2
MODULE_CLASSES = models-classes mutants-classes soak-classes explorer-benchmark-classes

.PHONY: model model-quick mutants soak bench-explorer $(MODULE_CLASSES)
model: models-classes ## Model-check the engine with Spin and Lincheck (needs spin and gcc)
	@$(call launch,models,models.ModelCommand) $(ARGS)

model-quick: models-classes ## The same with smaller bounds, for CI
	@$(call launch,models,models.ModelCommand) --quick $(ARGS)

mutants: dist mutants-classes ## Plant faults in a copy of the engine, and see which test finds each (ARGS=NAME)
	@$(call launch,mutants,mutants.MutantsCommand) $(ARGS)

soak: soak-classes ## Run mixed load on thousands of locks (DURATION=10m)
	@$(call launch,soak,soak.SoakCommand) --duration "$(or $(DURATION),10m)"

.PHONY: overflow
overflow: ## Overflow the stack in every engine call, at every word's distance from its end
	$(MVN) -pl core test-compile surefire:test -Dtest='SurvivalTest#aCallThat*+soIt*' -Dsweep.all=true

BESIDE ?= f1a1ec8
bench-explorer: dist explorer-benchmark-classes target/released/$(BESIDE).jar ## Measure the explorer, beside Lincheck and an earlier commit (BESIDE=f1a1ec8, ARGS=--help)
	@$(call launch,explorer-benchmark,benchmarks.explorer.SpeedCommand) $(ARGS) target/dist/markword.jar target/released/$(BESIDE).jar

target/released/%.jar:
	dir=$$(mktemp -d) && git archive $* | tar -x -C "$$dir" && $(MAKE) -C "$$dir" dist \
	  && mkdir -p $(@D) && cp "$$dir/target/dist/markword.jar" $@ && rm -rf "$$dir"

$(MODULE_CLASSES): %-classes:
	$(MVN) -q -Pclass-path -Dmaven.test.skip -pl stress-tests/$* -am package

lint: ## Check formatting, Error Prone and NullAway
	$(MVN) -q -T2 -Plint -DskipTests clean package

format: ## Format the Java sources
	$(MVN) -q com.diffplug.spotless:spotless-maven-plugin:apply

clean: ## Remove everything that was built
	$(MVN) -q clean

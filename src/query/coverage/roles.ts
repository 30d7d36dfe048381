// Separates library code, which counts only when something calls it, from code whose calls count.
import type { Resolver } from "../../inventory/symbols/resolver.js";
import { hasModifier } from "../../inventory/symbols/symbol-table.js";
import { lastPart, parentOf } from "../../inventory/symbols/type-names.js";
import type { ClassPlace, FunctionPlace, Wrapper } from "../../inventory/types.js";

const TEST_ATTRIBUTE =
  /^(Test(Case(Source)?|Method|Class|Fixture|Initialize|Cleanup)?|DataTestMethod|Fact|Theory|(OneTime)?(SetUp|TearDown))$/;
const TEST_NAME = /Test(s|Node|Case|Suite|Base|Fixture)?\d*$|^BuildCommand$/;
const TEST_PREFIX = /^Test(?=[A-Z_])(?!\w*(Library|Lib|Rpcs?|Calls|Client|Api|Helpers?|Utils?|Extensions)$)/;
/** The methods that Gauntlet calls on a test node. They identify a test whose base class is not scanned. */
const TEST_STEPS = ["GetConfiguration", "StartTest", "TickTest", "StopTest", "CleanupTest"];
const ENTRY_POINT = /^Run(Test)?(Async)?$/;
const LIBRARY_NAME = /Library$/;
const ENGINE_LIBRARY = /^(\w+\.)*(Base)?RpcLibrary$/;

const isStatic = ({ facts }: ClassPlace): boolean => facts.modifiers.includes("static");

export class CodeRoles {
  private readonly wrapperClasses: Set<string>;
  private readonly wrapperFiles: Set<string>;
  private readonly testNodes: Set<string>;
  private readonly sentNames: Set<string>;

  constructor(
    wrappers: Wrapper[],
    private readonly symbols: Resolver,
  ) {
    this.wrapperClasses = new Set(wrappers.map(({ method }) => symbols.scopeOf(method)));
    this.wrapperFiles = new Set(wrappers.map(({ method }) => method.file));
    this.sentNames = new Set(wrappers.map(({ name }) => name));
    const steps = TEST_STEPS.flatMap((name) => symbols.functionsNamed(name));
    this.testNodes = new Set(
      steps.filter((step) => hasModifier(step, /^override$/)).map((step) => symbols.scopeOf(step)),
    );
  }

  private isTestClass(name: string): boolean {
    return this.symbols.lineageOf(name).some((each) => {
      const parts = this.symbols.partsOf(each);
      return (
        this.testNodes.has(each) ||
        TEST_NAME.test(lastPart(each)) ||
        (TEST_PREFIX.test(lastPart(each)) && !parts.some(isStatic)) ||
        parts.some((part) => hasModifier(part, TEST_ATTRIBUTE))
      );
    });
  }

  /** The innermost class that is one or the other decides. Code in neither is a caller like a test. */
  isLibrary(method: FunctionPlace): boolean {
    const { name } = method.facts;
    if (name === "Main" || hasModifier(method, TEST_ATTRIBUTE)) return false;
    for (let owner = this.symbols.scopeOf(method); owner; owner = parentOf(owner)) {
      const parts = this.symbols.partsOf(owner);
      if (parts.length === 0) break;
      if (this.isTestClass(owner)) {
        // The methods of an abstract test base are a library, except those that the runner calls.
        const isAbstract = parts.some(({ facts }) => facts.modifiers.includes("abstract"));
        return isAbstract && name !== lastPart(owner) && !hasModifier(method, /^(override|virtual)$/);
      }
      if (parts.some(({ facts }) => LIBRARY_NAME.test(facts.name) || facts.bases.some((it) => ENGINE_LIBRARY.test(it))))
        return true;
      if (this.wrapperClasses.has(owner) || parts.some((part) => isStatic(part) && this.wrapperFiles.has(part.file))) {
        // A script that sends one name itself is still a script.
        return !ENTRY_POINT.test(name) || this.sentNames.has(name.replace(/Async$/, ""));
      }
    }
    return false;
  }
}

// The names of the library classes that RPC code commonly uses. A project's own may have the same prefixes.

const BY_PREFIX = {
  T: `Array(View|64)? Map Set Pair Tuple Optional Variant Function Delegate Future Promise Queue Deque Atomic Attribute Range Decay
    Const(Array|Strided)View (Static|Sparse|Bit|Indirect|InlineComponent)Array (Multi|Sorted)Map
    Shared(Ptr|Ref|FromThis|Future) (Weak|Strong|Soft)?(Object|Class|Interface)?Ptr Unique(Ptr|Function) FunctionRef ValueOrError
    SubclassOf EnumAsByte ScriptInterface NumericLimits GuardValue String(View|Builder\\w*) (Actor|Object|Field)(Iterator|Range)
    EnumRange AutoConsole\\w+ (Multicast|Base)Delegate (Spsc|Mpsc|Circular)Queue RingBuffer (Double)?LinkedList BaseStructure
    Json(String)?(Reader|Writer)(Factory)? (Condensed|Pretty)JsonPrintPolicy InlineAllocator EnableIf Is[A-Z]\\w+ Remove[A-Z]\\w+`,
  F: `Http(Server[A-Z]\\w+|Path|Module|Request(Handler|Ptr|Ref)|ResponsePtr|ResultCallback|RouteHandle\\w*)
    Json(Object(Converter|Wrapper)?|Value\\w*|Serializ(able|er)\\w*|DomBuilder|Struct\\w+Backend|String(Reader|Writer))
    (Generic)?Platform(Time|Misc|Process|Memory\\w*|Properties|File\\w*|Http|TLS|Atomics|String|Math|ApplicationMisc|StackWalk)
    Timer(Handle|Manager|\\w*Delegate) Tickable\\w+Object OnlineJsonSerializable TableRowBase C?String Name Text Math Paths App Guid
    DateTime Timespan Transform HitResult AssetData FileHelper GameplayTag\\w* Memory Parse Module\\w+`,
  I: "Http\\w+ Console\\w+ ModuleInterface FileManager Disposable",
  U: `Object Class ScriptStruct Enum World Level Engine Package GameInstance LocalPlayer CheatManager\\w* GameplayStatics Kismet\\w+
    BlueprintFunctionLibrary ExternalRpc\\w+ (Actor|Scene|Primitive|StaticMesh|Game\\w*)Component
    (Engine|Editor|World|TickableWorld|GameInstance|LocalPlayer)?Subsystem`,
  A: "Actor Pawn Character Info HUD (AI|Player)?Controller PlayerState Game(Mode|State)(Base)?",
  "": "std Super object Object string Math Console JsonConvert Log Disposable",
};

const groups = Object.entries(BY_PREFIX).map(([prefix, names]) => `${prefix}(${names.split(/\s+/).join("|")})`);

export const ENGINE_CLASS = new RegExp(`^(${groups.join("|")})$`);

/** Below a `Source/` folder, `Engine` is an ordinary folder of the game. */
export const isInEngine = (file: string): boolean => /^((?!Source\/)[^/]+\/)*Engine\//i.test(file);

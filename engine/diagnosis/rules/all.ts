import type { Rule } from "../suspicion";
import * as conditions from "./broad/conditions";
import * as order from "./broad/order";
import * as values from "./broad/values";
import * as argumentLists from "./calls/argument-lists";
import * as blocks from "./calls/blocks";
import * as classesAsReceivers from "./calls/classes-as-receivers";
import * as errors from "./calls/errors";
import * as evals from "./calls/evals";
import * as forwarding from "./calls/forwarding";
import * as jumps from "./calls/jumps";
import * as parameters from "./calls/parameters";
import * as receivers from "./calls/receivers";
import * as streams from "./calls/streams";
import * as absentMethods from "./lookup/absent-methods";
import * as ghostNames from "./lookup/ghost-names";
import * as ghosts from "./lookup/ghosts";
import * as hooks from "./lookup/hooks";
import * as mixins from "./lookup/mixins";
import * as recursion from "./lookup/recursion";
import * as redefinition from "./lookup/redefinition";
import * as reflection from "./lookup/reflection";
import * as sides from "./lookup/sides";
import * as supers from "./lookup/super";
import * as typeTests from "./lookup/type-tests";
import * as visibility from "./lookup/visibility";
import * as wrongClass from "./lookup/wrong-class";
import * as caches from "./state/caches";
import * as cleanUp from "./state/clean-up";
import * as closures from "./state/closures";
import * as constants from "./state/constants";
import * as copies from "./state/copies";
import * as instanceVariables from "./state/instance-variables";
import * as locals from "./state/locals";
import * as names from "./state/names";
import * as sharing from "./state/sharing";
import * as staleness from "./state/staleness";
import * as timing from "./state/timing";
import * as unsetVariables from "./state/unset-variables";
import * as collections from "./values/collections";
import * as conversions from "./values/conversions";
import * as droppedValues from "./values/dropped-values";
import * as falsy from "./values/falsy";
import * as keys from "./values/keys";
import * as nil from "./values/nil";
import * as patterns from "./values/patterns";
import * as returns from "./values/returns";
import * as siblings from "./values/siblings";
import * as text from "./values/text";

/** Each of these names a misunderstanding. Where two can be fixed by the same edit, the more telling one is first. */
export const SPECIFIC_RULES: Rule[] = [
  // Where a method or a variable lives, and what `self` is.
  hooks.hookOnInstances,
  hooks.hookForAnotherEvent,
  hooks.misspeltHook,
  hooks.hookActsOnItself,
  locals.scopeGate,
  names.misspeltName,
  siblings.assertWithoutComparing,
  locals.assignedBehindGate,
  visibility.explicitReceiver,
  supers.superForSuperclass,
  locals.localInsteadOfSetter,
  sides.methodOnWrongSide,
  classesAsReceivers.classOfClass,
  mixins.wrongMixin,
  mixins.moduleNeverMixedIn,
  mixins.lateRefinement,
  wrongClass.wrongClassOpened,
  wrongClass.unusedSubclass,
  wrongClass.changesEveryObject,
  wrongClass.openedTooHigh,
  wrongClass.singletonOfClass,
  wrongClass.classInsteadOfObject,
  receivers.callOnWrongSelf,
  sides.definerOnWrongSide,
  sides.strayDefinition,
  absentMethods.misnamedMethod,
  absentMethods.onlyOneOfAPair,
  absentMethods.missingBangMethod,
  instanceVariables.setOnOneReadOnAnother,
  instanceVariables.attributeOfAnotherObject,
  unsetVariables.unsetInSubclass,
  unsetVariables.neverAssigned,
  instanceVariables.writerBypassed,
  names.nameWithoutAtSign,
  names.valueInsteadOfName,
  absentMethods.undefinedButNeeded,
  absentMethods.libraryNotMixedIn,
  absentMethods.missingAncestor,
  constants.constantNotOverridden,
  constants.constantOutOfReach,
  unsetVariables.attributeNeverSet,
  mixins.extendsAnotherObject,
  jumps.continuationNeverCalled,
  redefinition.aliasLeftBehind,
  visibility.tooHidden,
  visibility.hiddenForEveryone,
  visibility.moduleFunction,
  visibility.notHidden,
  redefinition.replacedMethod,
  cleanUp.restoresFixedValue,
  classesAsReceivers.fixedOrFloatingClass,
  receivers.forgottenReceiver,
  classesAsReceivers.objectInsteadOfClass,
  receivers.kernelOutOfReach,
  // State that is shared, or stale.
  sharing.sharedVariable,
  caches.memoized,
  caches.definedTooSoon,
  staleness.overwritesEarlierCalls,
  cleanUp.neverCleared,
  sharing.variableOfWrongScope,
  closures.sharedByClosure,
  sharing.oneValueForAllResults,
  cleanUp.neverRestored,
  staleness.copiedAtInheritance,
  // `super` and `method_missing`.
  supers.missingSuper,
  supers.superArguments,
  recursion.callsItself,
  recursion.ghostMissesVariable,
  ghosts.respondToDisagrees,
  ghosts.swallowsUnknownNames,
  ghostNames.foundBeforeGhost,
  ghosts.onlyOnFirstCall,
  // What a call passes on, and how a block or a text is run.
  typeTests.wrongTypeTest,
  typeTests.wrongAncestryTest,
  typeTests.negativeArity,
  argumentLists.procAsValue,
  argumentLists.missingSplat,
  forwarding.notPassedOn,
  parameters.wrongParameters,
  blocks.wrongEval,
  blocks.blockKeepsItsSelf,
  blocks.wrapperLosesArity,
  jumps.jumpFromBlock,
  blocks.procOrLambda,
  blocks.blockNotCalled,
  parameters.blockNeverRun,
  parameters.valueLeftOut,
  redefinition.swappedNames,
  evals.evalLocation,
  evals.interpolatedCode,
  evals.crowdedBinding,
  absentMethods.generatedName,
  timing.runsWhenLoaded,
  // Names, and when a value is worked out.
  names.nameTakenLiterally,
  locals.shadowedName,
  names.variableNamedLiterally,
  evals.evalWithoutBinding,
  streams.wrongStream,
  closures.capturedInsteadOfOwn,
  timing.workedOutTooEarly,
  timing.workedOutAgain,
  closures.localToTheBlock,
  closures.resetByRetry,
  locals.rebindsInsteadOfChanging,
  forwarding.unusedBeforeSuper,
  caches.incompleteCache,
  unsetVariables.flagNeverSet,
  staleness.keptBetweenCalls,
  evals.insideGeneratedCode,
  constants.hardCoded,
  absentMethods.neverFrozen,
  timing.frozenTooEarly,
  jumps.finishedFiber,
  jumps.strayJump,
  jumps.escapesOneLevel,
  redefinition.wrapsAgain,
  redefinition.definedOverAnother,
  // Reflection, strings and symbols.
  reflection.privateCounted,
  reflection.inheritedOrOwn,
  reflection.privateLeftOut,
  reflection.incompleteLookup,
  reflection.looseReflection,
  streams.fixedStream,
  keys.resultOfWrongKind,
  keys.stringOrSymbol,
  keys.variableOfWrongKind,
  conversions.unconverted,
  // Errors and results.
  cleanUp.skippedByError,
  errors.rescueOutsideLoop,
  errors.valueOfEnsure,
  errors.wrongRescue,
  errors.wrongRaise,
  returns.wrongResult,
  returns.wrongBlockResult,
  droppedValues.nilFromSkippedBranch,
  droppedValues.droppedValue,
  returns.classOrInstance,
  copies.changedArgument,
  copies.sameObjectNotCopy,
  nil.unexpectedNil,
  blocks.noBlockGiven,
  nil.nilOperand,
  nil.sliceBeyondEnd,
  falsy.falsyValues,
  nil.storesNil,
  streams.printsEveryTime,
  staleness.replacesInsteadOfAdding,
  // Pitfalls of core methods.
  collections.missingKey,
  collections.arrayAsOneElement,
  siblings.confusedSibling,
  ghostNames.affixNotRequired,
  patterns.loosePattern,
  text.textPitfalls,
  conversions.numberPitfalls,
  text.formatPitfalls,
  droppedValues.neverStored,
  timing.originalLost,
  conversions.negatedString,
  conversions.appliedOnlyOnce,
  conversions.pathOrContents,
  closures.resetEachTime,
  droppedValues.lostAccumulator,
  receivers.selfChangedByBlock,
];

/** These only find the place where a small change makes the answer pass. */
export const BROAD_RULES: Rule[] = [
  order.wrongSequence,
  conditions.wrongComparison,
  values.swappedOperands,
  order.wrongOrder,
  conditions.specialInput,
  conditions.offByOne,
  conditions.wrongCondition,
  values.oneCallTooMany,
  values.wrongVariable,
  order.oneStatementTooMany,
  values.wrongShape,
];

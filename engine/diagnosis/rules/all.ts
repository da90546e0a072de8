import type { Rule } from "../suspicion";
import * as blocks from "./blocks";
import * as caches from "./caches";
import * as closures from "./closures";
import * as conditions from "./conditions";
import * as errors from "./errors";
import * as evals from "./evals";
import * as forwarding from "./forwarding";
import * as ghosts from "./ghosts";
import * as hooks from "./hooks";
import * as variables from "./instance-variables";
import * as jumps from "./jumps";
import * as keys from "./keys";
import * as leftovers from "./leftovers";
import * as literals from "./literals";
import * as locals from "./locals";
import * as missedCases from "./missed-cases";
import * as mixins from "./mixins";
import * as names from "./names";
import * as nil from "./nil";
import * as order from "./order";
import * as patterns from "./patterns";
import * as receivers from "./receivers";
import * as reflection from "./reflection";
import * as returns from "./returns";
import * as sharing from "./sharing";
import * as siblings from "./siblings";
import * as sides from "./sides";
import * as staleness from "./staleness";
import * as supers from "./super";
import * as values from "./values";
import * as visibility from "./visibility";

/** Each of these names a misunderstanding. Where two can be fixed by the same edit, the more telling one is first. */
export const SPECIFIC_RULES: Rule[] = [
  hooks.hookOnInstances,
  hooks.hookForAnotherEvent,
  hooks.misspeltHook,
  hooks.hookActsOnItself,
  locals.scopeGate,
  closures.assignedBehindGate,
  visibility.explicitReceiver,
  supers.superForSuperclass,
  locals.localInsteadOfSetter,
  sides.methodOnWrongSide,
  mixins.wrongMixin,
  mixins.moduleNeverMixedIn,
  mixins.lateRefinement,
  mixins.wrongClassOpened,
  mixins.changesEveryObject,
  mixins.classInsteadOfObject,
  receivers.classOfClass,
  receivers.callOnWrongSelf,
  sides.definerOnWrongSide,
  sides.strayDefinition,
  sides.misnamedMethod,
  sides.onlyOneOfAPair,
  sides.missingBangMethod,
  variables.setOnOneReadOnAnother,
  variables.attributeOfAnotherObject,
  variables.unsetInSubclass,
  variables.neverAssigned,
  variables.writerBypassed,
  variables.nameWithoutAtSign,
  names.valueInsteadOfName,
  names.undefinedButNeeded,
  names.libraryNotMixedIn,
  names.constantNotOverridden,
  leftovers.constantOutOfReach,
  leftovers.attributeNeverSet,
  leftovers.extendsAnotherObject,
  leftovers.continuationNeverCalled,
  leftovers.aliasLeftBehind,
  visibility.tooHidden,
  visibility.hiddenForEveryone,
  visibility.notHidden,
  visibility.replacedMethod,
  errors.restoresFixedValue,
  receivers.fixedOrFloatingClass,
  receivers.forgottenReceiver,
  receivers.objectInsteadOfClass,
  receivers.kernelOutOfReach,
  sharing.sharedVariable,
  staleness.memoized,
  staleness.definedTooSoon,
  staleness.overwritesEarlierCalls,
  staleness.neverCleared,
  sharing.variableOfWrongScope,
  sharing.sharedByClosure,
  closures.oneValueForAllResults,
  jumps.neverRestored,
  staleness.copiedAtInheritance,
  supers.missingSuper,
  supers.superArguments,
  supers.callsItself,
  ghosts.respondToDisagrees,
  ghosts.swallowsUnknownNames,
  ghosts.foundBeforeGhost,
  ghosts.onlyOnFirstCall,
  reflection.wrongTypeTest,
  conditions.negativeArity,
  forwarding.procAsValue,
  forwarding.missingSplat,
  forwarding.notPassedOn,
  forwarding.wrongParameters,
  blocks.wrongEval,
  blocks.blockKeepsItsSelf,
  blocks.wrapperLosesArity,
  blocks.jumpFromBlock,
  blocks.blockNotCalled,
  forwarding.valueLeftOut,
  evals.evalLocation,
  evals.interpolatedCode,
  evals.crowdedBinding,
  evals.generatedName,
  evals.runsWhenLoaded,
  locals.nameTakenLiterally,
  locals.shadowedName,
  names.variableNamedLiterally,
  names.evalWithoutBinding,
  caches.wrongStream,
  locals.capturedInsteadOfOwn,
  staleness.workedOutTooEarly,
  staleness.workedOutAgain,
  closures.localToTheBlock,
  closures.rebindsInsteadOfChanging,
  caches.incompleteCache,
  caches.flagNeverSet,
  leftovers.keptBetweenCalls,
  literals.insideGeneratedCode,
  literals.hardCoded,
  order.frozenTooSoon,
  missedCases.finishedFiber,
  jumps.strayJump,
  missedCases.escapesOneLevel,
  missedCases.wrapsAgain,
  reflection.privateCounted,
  reflection.inheritedOrOwn,
  reflection.privateLeftOut,
  reflection.incompleteLookup,
  keys.resultOfWrongKind,
  keys.stringOrSymbol,
  keys.variableOfWrongKind,
  keys.unconverted,
  errors.skippedByError,
  jumps.rescueOutsideLoop,
  jumps.valueOfEnsure,
  errors.wrongRescue,
  errors.wrongRaise,
  returns.wrongResult,
  returns.wrongBlockResult,
  jumps.nilFromSkippedBranch,
  returns.droppedValue,
  returns.classOrInstance,
  sharing.changedArgument,
  sharing.sameObjectNotCopy,
  nil.unexpectedNil,
  nil.falsyValues,
  missedCases.storesNil,
  caches.printsEveryTime,
  caches.replacesInsteadOfAdding,
  patterns.missingKey,
  siblings.confusedSibling,
  ghosts.affixNotRequired,
  patterns.loosePattern,
  patterns.textPitfalls,
  patterns.numberPitfalls,
  literals.formatPitfalls,
  literals.neverStored,
  missedCases.originalLost,
  missedCases.appliedOnlyOnce,
  missedCases.pathOrContents,
  locals.resetEachTime,
  locals.lostAccumulator,
  receivers.selfChangedByBlock,
];

/** These only find the place where a small change makes the answer pass. */
export const BROAD_RULES: Rule[] = [
  order.wrongSequence,
  conditions.wrongComparison,
  order.wrongOrder,
  missedCases.specialInput,
  conditions.offByOne,
  conditions.wrongCondition,
  values.oneCallTooMany,
  values.wrongVariable,
  order.oneStatementTooMany,
  values.wrongShape,
];

import type { Rule } from "../suspicion";
import * as blocks from "./blocks";
import * as conditions from "./conditions";
import * as errors from "./errors";
import * as evals from "./evals";
import * as forwarding from "./forwarding";
import * as ghosts from "./ghosts";
import * as hooks from "./hooks";
import * as variables from "./instance-variables";
import * as keys from "./keys";
import * as locals from "./locals";
import * as missed from "./missed-cases";
import * as mixins from "./mixins";
import * as nil from "./nil";
import * as order from "./order";
import * as patterns from "./patterns";
import * as receivers from "./receivers";
import * as reflection from "./reflection";
import * as returns from "./returns";
import * as sharing from "./sharing";
import { confusedSibling } from "./siblings";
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
  locals.localInsteadOfSetter,
  sides.methodOnWrongSide,
  mixins.wrongMixin,
  mixins.moduleNeverMixedIn,
  mixins.lateRefinement,
  mixins.wrongClassOpened,
  mixins.classInsteadOfObject,
  receivers.classOfClass,
  receivers.callOnWrongSelf,
  sides.definerOnWrongSide,
  sides.strayDefinition,
  sides.misnamedMethod,
  sides.inspectOrToS,
  variables.setOnOneReadOnAnother,
  variables.attributeOfAnotherObject,
  variables.unsetInSubclass,
  variables.neverAssigned,
  variables.writerBypassed,
  variables.nameWithoutAtSign,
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
  locals.nameTakenLiterally,
  locals.shadowedName,
  locals.capturedInsteadOfOwn,
  staleness.workedOutTooEarly,
  staleness.workedOutAgain,
  order.frozenTooSoon,
  missed.finishedFiber,
  missed.escapesOneLevel,
  missed.wrapsAgain,
  reflection.inheritedOrOwn,
  reflection.privateLeftOut,
  reflection.incompleteLookup,
  keys.resultOfWrongKind,
  keys.stringOrSymbol,
  keys.unconverted,
  errors.skippedByError,
  errors.wrongRescue,
  errors.wrongRaise,
  returns.wrongResult,
  returns.wrongBlockResult,
  returns.droppedValue,
  returns.classOrInstance,
  sharing.changedArgument,
  sharing.sameObjectNotCopy,
  nil.unexpectedNil,
  nil.falsyValues,
  missed.storesNil,
  patterns.missingKey,
  confusedSibling,
  ghosts.affixNotRequired,
  patterns.loosePattern,
  patterns.textPitfalls,
  patterns.numberPitfalls,
  order.wrongSequence,
  missed.originalLost,
  missed.appliedOnlyOnce,
  missed.pathOrContents,
  locals.resetEachTime,
  locals.lostAccumulator,
  receivers.selfChangedByBlock,
];

/** These only find the place where a small change makes the answer pass. */
export const BROAD_RULES: Rule[] = [
  conditions.wrongComparison,
  order.wrongOrder,
  missed.specialInput,
  conditions.offByOne,
  conditions.wrongCondition,
  values.oneCallTooMany,
  values.wrongVariable,
  order.oneStatementTooMany,
  values.wrongShape,
];

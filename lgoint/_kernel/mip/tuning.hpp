// The constants that share out the effort of branch-and-cut. They affect only its speed. Work is in the units
// of `WorkMeter`, and "an entry" is one of the matrix.
#pragma once

#include <cstddef>

namespace lgoint::mip::tuning {

// A plain search settles most small problems in less work than presolve and cuts would take. It goes on
// for as long as it seems to need no more than the larger amount in all.
constexpr std::size_t kPlainEntries = 5000, kPlainWork = 10'000'000, kLongPlainWork = 100'000'000;

// Probing. Each success earns it a little more.
constexpr std::size_t kProbingWork = 3'000'000, kProbingWorkPerEntry = 100, kMostProbingWork = 13'000'000;

// The search starts again when such a share of the integer columns is fixed: after probing, between rounds of
// cuts, at the end of the root, or in a tree that is still young.
constexpr double kRestartAfterProbing = 0.05, kRestartInRounds = 0.3, kRestartAtRoot = 0.1;
constexpr double kRestartInTree = 0.2, kYoungTree = 0.3;
constexpr int kMostRestarts = 12;

// Rounds of cuts end when the last few have added little to the progress of all, or have closed little of the
// gap, or when the cuts make the relaxation much longer.
constexpr std::size_t kMostRounds = 150, kRoundsJudged = 4, kRoundsInHeuristic = 5;
constexpr double kLeastProgress = 0.02, kLeastGapClosed = 0.003;
constexpr std::size_t kCutEntries = 10000, kCutEntriesPerEntry = 2;
// One round.
constexpr std::size_t kSeparationWork = 1'000'000, kSeparationWorkPerEntry = 100;
constexpr std::size_t kCutsPerRound = 500, kEntriesPerRound = 2000, kLargestPool = 5000;
constexpr double kLargestCosine = 0.7, kLeastRelativeScore = 0.02, kLengthPenalty = 0.2;
constexpr int kLongestPause = 7;
constexpr std::size_t kLongestPath = 8, kMostMirCuts = 1000, kMostTableauRows = 200, kMostGomoryCuts = 100;
constexpr double kGomoryTerms = 30, kGomoryTermsPerColumn = 0.15, kMostGomoryTerms = 130;
// A cut leaves the root after so many idle rounds, and the tree if it is tight at too few of the recent
// nodes.
constexpr unsigned kIdleRounds = 2;
constexpr double kLeastTightness = 0.05, kRecentNodes = 200;
constexpr std::size_t kLongestPropagatedCut = 50;

// A node is solved again after its bounds are tightened, but on general integers that could go on for ever.
constexpr int kMostTightenings = 12;
// Strong branching gets an allowance and a share of the other work.
constexpr double kTrialWork = 1e7, kTrialWorkInHeuristic = 3e5, kTrialShare = 0.5;
constexpr std::size_t kReliable = 3, kLookahead = 8, kFewestTrialPivots = 20, kMostTrialPivots = 200;

// Nodes are ranked between their bound, at 0, and their estimate, at 1. A dive ends where it has used up such
// a share of the gap, or has met so many leaves.
constexpr double kEstimateWeight = 0.5, kDiveGap = 0.3;
constexpr std::size_t kLeavesPerDive = 3;
// The workers double at this much work, and again at each further factor.
constexpr double kWorkForTwoWorkers = 1e8, kWorkFactor = 30;
constexpr std::size_t kMostWorkers = 8, kEpochs = 60, kShortestEpoch = 1'000'000, kLongestEpoch = 50'000'000;

// The shares of the work that heuristics get in the tree. Success raises them.
constexpr double kDiveShare = 0.03, kDiveShareWithoutPoint = 0.3, kNeighbourhoodShare = 0.05;
constexpr std::size_t kNeighbourhoodNodes = 500, kNeighbourhoodWork = 10'000'000;
// A problem with many times the columns of its core is first searched on the core alone.
constexpr double kCoreColumns = 100, kCoreColumnsPerRow = 2, kCoresInWideProblem = 5;

constexpr double kConflictTerms = 10, kConflictTermsPerColumn = 0.1, kMostConflictTerms = 200;
constexpr std::size_t kNewConflicts = 100, kMostConflicts = 2000;

}  // namespace lgoint::mip::tuning

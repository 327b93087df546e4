using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// Logistic regression of a case-control study. Its intercept says nothing of the population's risk, so
/// PAF = 1 − the mean over cases of 1/(odds ratio against the counterfactual).
/// </summary>
internal class CaseControlFamily() : ModelFamily(StudyDesign.CaseControl)
{
    /// <summary>A fit that runs on under separation stops with an empty group's chances far below this.</summary>
    private const double VanishedChance = 1e-6;

    private static readonly string RareDisease = StandingNote.Assuming(
        "a rare disease",
        "The disease is assumed to be rare, so that odds ratios stand in for risk ratios, "
            + "and the cases to be a random sample of all cases."
    );

    public override string Name => "Logistic regression";

    public override string RatioName => "Odds ratio";

    public override ModelLikelihood Likelihood(ModelData data) => new LogisticLikelihood(data.Matrix, data.Rows);

    public override SamplingDesign SamplingWithoutClusters(ModelData data) => new CaseControlSampling(data.Rows);

    public override IEnumerable<string> Assumptions(ModelSetup setup, ModelFit fit) => [RareDisease];

    public override ExpectedCases ExpectedCases(ModelFit fit, Period period) =>
        fit.IsSeparated
            ? WithEmptyGroups(fit, VanishedChances(fit))
            : new ExpectedCases<InverseOddsRatio>(fit, new InverseOddsRatio(fit.Rows.Outcomes));

    public override ExpectedCases FittedCases(ModelFit fit, Period period) => new ByChances(fit, Chances(fit));

    protected virtual CaseChances Chances(ModelFit fit) => new(fit);

    /// <summary>
    /// A group with no case has an odds ratio of 0, so the mean over cases would lose the 0 × ∞ cases that the group
    /// has under the counterfactual. Its controls stand in for them: each adds their chance of being a case over their
    /// odds ratio, which stays finite as both vanish.
    /// </summary>
    protected virtual ExpectedCases WithEmptyGroups(ModelFit fit, double[] vanishedChances) =>
        new ByCasesAndEmptyGroups(fit, vanishedChances);

    /// <summary>Each control's chance of being a case, where separation has taken it to nothing; else 0.</summary>
    private double[] VanishedChances(ModelFit fit) =>
        [
            .. Chances(fit)
                .Chances.Select((chance, row) => chance < VanishedChance && fit.Rows.Outcomes[row] == 0 ? chance : 0),
        ];

    private sealed class ByCasesAndEmptyGroups(ModelFit fit, double[] vanishedChances)
        : ExpectedCases<InverseOddsRatio>(
            fit,
            new InverseOddsRatio([.. fit.Rows.Outcomes.Zip(vanishedChances, Math.Max)])
        )
    {
        /// <summary>
        /// Groups that would have had fewer cases than this anyway are empty by chance. The estimate is then the usual
        /// mean over the cases, which is the one that papers and other programs give.
        /// </summary>
        private const double NoWholeCase = 0.5;

        private readonly ExpectedCases<InverseOddsRatio> casesAlone = new(fit, new InverseOddsRatio(fit.Rows.Outcomes));

        public override int MostExactShares => SubsetShapley.MostExposures;

        public override Linearised[] AveragePafs(Change[] changes) => SubsetShapley.Shares(this, changes);

        public override Linearised Total(double[][] values, double[]? subgroup = null)
        {
            Linearised usual = casesAlone.Total(values, subgroup);
            Linearised withEmptyGroups = base.Total(values, subgroup);
            return withEmptyGroups.Value - usual.Value < NoWholeCase ? usual : withEmptyGroups;
        }

        public override Linearised Share(Linearised excess, Linearised observed)
        {
            // So small a chance is exp η, so a control's direct influence is also the slope in its own η.
            Linearised share = base.Share(excess, observed);
            double[] slopes = Vectors.Of(Fit.Rows.Length, row => vanishedChances[row] > 0 ? share.Direct[row] : 0);
            TensorPrimitives.Add(share.Gradient, Fit.Likelihood.WeightedColumnSums(slopes), share.Gradient);
            return share;
        }
    }

    /// <summary>Everyone counts by their chance of being a case, which itself moves with the coefficients.</summary>
    private sealed class ByChances(ModelFit fit, CaseChances chances)
        : ExpectedCases<InverseOddsRatio>(fit, new InverseOddsRatio(chances.Chances))
    {
        public override Linearised Share(Linearised excess, Linearised observed)
        {
            // A row's direct influence is in proportion to its chance, so it is also the slope in ln(chance).
            Linearised share = base.Share(excess, observed);
            double[] throughChances = Fit.Likelihood.WeightedColumnSums(chances.ByPredictor(share.Direct));
            TensorPrimitives.Add(share.Gradient, throughChances, share.Gradient);
            return share;
        }
    }

    /// <summary>For a case, 1 over the odds ratio against the counterfactual; for a control, nothing.</summary>
    private readonly struct InverseOddsRatio(double[] outcomes) : ICaseFormula
    {
        public bool IsRelative => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Cases, double Slope) At(double expPredictor, int row)
        {
            double cases = outcomes[row] == 0 ? 0 : outcomes[row] * expPredictor;
            return (cases, cases);
        }
    }
}

using System.Collections.Concurrent;
using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// A model with no interaction gives everyone one ratio, and its PAFs rest on that. This tests it, and where it fails,
/// says what the PAF would be with the interaction.
/// </summary>
internal sealed class OmittedInteractions(FittedModel model)
{
    private const double SignificanceLevel = 0.05;

    /// <summary>A bias of half a standard error brings the coverage of a 95% interval down to 92%.</summary>
    private const double HarmfulBias = 0.5;

    /// <summary>The test's work grows as the square of the columns, so it is not done with more than this.</summary>
    private const int MostProducts = 100;

    /// <summary>
    /// More strata than this are matched sets or small places, each too small for a ratio of its own.
    /// </summary>
    private const int MostStrata = 20;

    /// <summary>With this many cases, a part of the rows shows any interaction that would move a PAF by much.</summary>
    private const double EnoughCases = 5000;

    /// <summary>By the covariates that a counterfactual changes. Null where nothing was found.</summary>
    private readonly ConcurrentDictionary<string, Finding?> findings = new();

    private ModelFit Outcome => JointLikelihood.Parts(model.Fit)[0];

    /// <summary>
    /// A warning where an interaction with one of the terms is clear, and would move the PAF; else null.
    /// </summary>
    public string? OnWholePaf(Change change, Estimate paf, Func<ModelFit, double> pafOf)
    {
        if (model.Fit.IsSeparated || !double.IsFinite(paf.StandardError))
        {
            return null;
        }

        if (findings.GetOrAdd(string.Join(',', change.Columns.Keys), _ => WithAnyTerm(change)) is not Finding found)
        {
            return null;
        }

        double other = pafOf(found.Refit!);
        bool isHarmful = Math.Abs(other - paf.Value) > HarmfulBias * paf.StandardError;
        return isHarmful ? Notes.RatioDiffers(Names(change.Named), found, other) : null;
    }

    /// <summary>
    /// A warning where the subgroups of one covariate clearly differ in their ratio. Else it is the assumption that
    /// they do not, or null where the model lets each have its own.
    /// </summary>
    /// <param name="change">The counterfactual.</param>
    /// <param name="grouping">The covariate's position.</param>
    /// <param name="describe">The subgroups' PAFs in another fit, in words.</param>
    public string? OnSubgroups(Change change, int grouping, Func<ModelFit, string> describe)
    {
        if (model.Fit.IsSeparated || change.Columns.ContainsKey(grouping))
        {
            return null;
        }

        // The subgroups may differ in their risk and still share a ratio, so their own terms come first.
        ModelColumn[] groups = SubgroupFactor.ColumnsOf(grouping, model.Columns[grouping]);
        if (new AddedColumns(Outcome.Likelihood, Outcome.Beta, groups).Refit() is not { IsSeparated: false } withGroups)
        {
            withGroups = Outcome;
        }

        // Each subgroup is tested against the rest; and a covariate that is a number, for a trend too.
        ModelColumn[] trends = Array.FindAll(Outcome.Matrix.Columns, column =>
            column.Parts is [{ Factor: LinearFactor } only] && only.Factor.Column == grouping
        );
        ModelColumn[] contrasts = groups.Length == 2 ? groups[1..] : [.. groups, .. trends];
        var interaction = new AddedColumns(withGroups.Likelihood, withGroups.Beta, Products(change, contrasts));
        double pValue = interaction.Test(model.Sampling, model.NeedsSandwich).PValue;
        if (pValue is not < SignificanceLevel)
        {
            return double.IsNaN(pValue)
                ? null
                : Notes.SubgroupsShareRatio(Names(change.Named), Names([grouping]), pValue);
        }

        ModelFit? refit = JointLikelihood.WithOutcome(model.Fit, interaction.Refit());
        var found = new Finding(pValue, Names([grouping]), refit);
        return Notes.SubgroupsDiffer(Names(change.Named), found, refit is null ? null : describe(refit));
    }

    private static IEnumerable<int> CovariatesOf(ModelColumn column) => column.Parts.Select(part => part.Factor.Column);

    private string Names(IEnumerable<int> covariates) =>
        Show.List(covariates.Select(covariate => Show.Quoted(model.Columns[covariate].Name)));

    private Finding? WithAnyTerm(Change change)
    {
        ModelFit fit = Outcome;
        ModelColumn[] others =
        [
            .. fit.Matrix.Columns.Where(column =>
                !column.IsIntercept && !CovariatesOf(column).Any(change.Columns.ContainsKey)
            ),
            .. model.Setup.Model.Strata.SelectMany(ContrastsOfStrata),
        ];
        ModelColumn[] products = Products(change, others);
        if (products.Length is 0 or > MostProducts)
        {
            return null;
        }

        var (pValue, clearest) = new AddedColumns(RowsToTest(fit), fit.Beta, products).Test(
            model.Sampling,
            model.NeedsSandwich
        );
        if (pValue is not < SignificanceLevel)
        {
            return null;
        }

        int[] modifiers =
        [
            .. CovariatesOf(clearest!).Where(covariate => !change.Columns.ContainsKey(covariate)).Distinct(),
        ];
        ModelColumn[] ofModifiers = Array.FindAll(others, column => CovariatesOf(column).All(modifiers.Contains));
        var interaction = new AddedColumns(fit.Likelihood, fit.Beta, Products(change, ofModifiers));
        ModelFit? refit = JointLikelihood.WithOutcome(model.Fit, interaction.Refit());
        return refit is null ? null : new(pValue, Names(modifiers), refit);
    }

    /// <summary>
    /// A Cox model's strata have no terms of their own, but the exposure's ratio can differ between them.
    /// </summary>
    private ModelColumn[] ContrastsOfStrata(string name)
    {
        int covariate = model.Columns.Index(name);
        ModelColumn[] strata = SubgroupFactor.ColumnsOf(covariate, model.Columns[covariate]);
        return strata.Length > MostStrata ? [] : EachAgainstTheRest(strata);
    }

    /// <summary>Two groups make only one comparison.</summary>
    private static ModelColumn[] EachAgainstTheRest(ModelColumn[] groups) => groups.Length == 2 ? groups[1..] : groups;

    /// <summary>A sandwich needs every row of each sampling unit.</summary>
    private ModelLikelihood RowsToTest(ModelFit fit)
    {
        ModelLikelihood? part = model.NeedsSandwich || model.Cases < EnoughCases ? null : fit.Likelihood.Pilot();
        bool isEnough =
            part is not null && TensorPrimitives.Dot<double>(part.Rows.Counts, part.Rows.Outcomes) >= EnoughCases;
        return isEnough ? part! : fit.Likelihood;
    }

    /// <summary>Each column of the changed covariates alone, times each of the others.</summary>
    private ModelColumn[] Products(Change change, ModelColumn[] others) =>
        [
            .. from exposure in Outcome.Matrix.Columns
            where !exposure.IsIntercept && CovariatesOf(exposure).All(change.Columns.ContainsKey)
            from other in others
            select exposure.Times(other),
        ];

    /// <summary>An interaction's test, the covariates that modify the ratio, and the fit that has it.</summary>
    private sealed record Finding(double PValue, string Modifier, ModelFit? Refit);

    private static class Notes
    {
        public static string RatioDiffers(string exposure, Finding found, double paf) =>
            $"The ratio of {exposure} differs with {found.Modifier} ({Show.PValue(found.PValue)}), and the model "
            + $"assumes that it does not. With their interaction in the model, the PAF is {Show.Percent(paf)}.";

        public static string SubgroupsShareRatio(string exposure, string grouping, double pValue) =>
            StandingNote.Assuming(
                "one ratio in all subgroups",
                $"The subgroups of {grouping} are assumed to share the model's ratio for {exposure}, "
                    + $"and their intervals rest on that. A test did not reject it ({Show.PValue(pValue)}), "
                    + "but such a test is weak. "
                    + "To give each subgroup its own ratio, join the two terms with * in the model."
            );

        public static string SubgroupsDiffer(string exposure, Finding found, string? pafs) =>
            $"The ratio of {exposure} differs between the subgroups of {found.Modifier} ({Show.PValue(found.PValue)}), "
            + "and the model assumes that it does not, so their PAFs may be far out. "
            + (
                pafs is null
                    ? "Add their interaction to the model."
                    : $"With their interaction in the model, the PAFs are {pafs}."
            );
    }
}

using MathNet.Numerics.RootFinding;

namespace AttributableRisk.Coverage;

/// <summary>People with one level of the confounder, from 0 to 4, and one dose of the exposure, from 0 to 1.</summary>
internal sealed record Group(int Stratum, double Dose, double Share)
{
    public bool IsExposed => Dose > 0;
}

/// <summary>How the confounder and the exposure act. The defaults are those of the grid.</summary>
internal sealed record Shape
{
    /// <summary>What each step up the confounder multiplies the odds of exposure by.</summary>
    public double ExposurePerStep { get; init; } = 1.5;

    /// <summary>What each step multiplies the hazard of disease by.</summary>
    public double DiseasePerStep { get; init; } = 1.35;

    /// <summary>What each step from the middle level multiplies the exposure's ratio by.</summary>
    public double Interaction { get; init; } = 1;

    /// <summary>The exposure's ratio at the middle level; null for the one that gives the setting's PAF.</summary>
    public double? Ratio { get; init; }

    public double? OverallRisk { get; init; }
}

/// <summary>A population whose true fractions are sums over its groups.</summary>
internal sealed class World
{
    public const int Strata = 5;

    /// <summary>Low enough that a PAF of 0.85 from an exposure of 5% leaves every risk well below 1.</summary>
    private const double RareRisk = 0.015;

    private readonly Func<double, double> riskOf;
    private readonly double perStratum;
    private readonly double interaction;
    private double baseline;

    /// <param name="setting">Its exposure prevalence and PAF.</param>
    /// <param name="riskOf">The risk, from the product of the ratios; that product itself unless given.</param>
    /// <param name="doses">The exposed are spread evenly over this many.</param>
    /// <param name="confounded">Whether the confounder causes disease.</param>
    /// <param name="isCommon">Whether the risk is about 35% in the exposed, or 20% overall if that is less.</param>
    /// <param name="shape">Other effects than the grid's.</param>
    public World(
        Setting setting,
        Func<double, double> riskOf = null,
        int doses = 1,
        bool confounded = true,
        bool isCommon = false,
        Shape shape = null
    )
    {
        shape ??= new();
        double exposedShareOfCases = setting.Paf + (1 - setting.Paf) * setting.Exposure;
        OverallRisk = shape.OverallRisk
            ?? (isCommon ? Math.Min(0.2, 0.35 * setting.Exposure / exposedShareOfCases) : RareRisk);
        this.riskOf = riskOf ?? (product => product);
        perStratum = confounded ? shape.DiseasePerStep : 1;
        interaction = shape.Interaction;
        Setting = setting;
        Groups = [.. GroupsOf(setting.Exposure, doses, shape.ExposurePerStep)];

        double Excess(double logRatio)
        {
            SetRatio(Math.Exp(logRatio));
            return Paf - setting.Paf;
        }

        SetRatio(shape.Ratio ?? (setting.Paf == 0 ? 1 : Math.Exp(Bisection.FindRoot(Excess, 0, 8, 1e-10))));
    }

    public Setting Setting { get; }

    public Group[] Groups { get; }

    public double OverallRisk { get; }

    /// <summary>That of the highest dose.</summary>
    public double Ratio { get; private set; }

    public double Paf => PafIf(group => group with { Dose = 0 });

    /// <summary>The size of a cohort that expects the setting's cases.</summary>
    public int People => (int)(Setting.Cases / OverallRisk);

    public double ExposureAmongCases => Groups.Where(group => group.IsExposed).Sum(ShareOfCases);

    public static double FromOdds(double odds) => odds / (1 + odds);

    public static double FromHazard(double hazard) => 1 - Math.Exp(-hazard);

    /// <summary>The group's risk, rate, odds or hazard, as the model has it.</summary>
    public double Product(Group group) =>
        baseline
        * Math.Pow(perStratum, group.Stratum)
        * Math.Pow(Ratio * Math.Pow(interaction, group.Stratum - Strata / 2), group.Dose);

    public double Risk(Group group) => riskOf(Product(group));

    public double ShareOfCases(Group group) => group.Share * Risk(group) / OverallRisk;

    /// <summary>The share of cases that would not occur if each group's people were changed so.</summary>
    public double PafIf(Func<Group, Group> change) => 1 - MeanRisk(change) / MeanRisk(group => group);

    private static IEnumerable<Group> GroupsOf(double exposure, int doses, double oddsPerStep)
    {
        double Exposed(double logOdds, int stratum) => FromOdds(Math.Exp(logOdds) * Math.Pow(oddsPerStep, stratum));
        double Excess(double logOdds) => Enumerable.Range(0, Strata).Average(z => Exposed(logOdds, z)) - exposure;

        double lowest = Bisection.FindRoot(Excess, -20, 20, 1e-12);
        for (int stratum = 0; stratum < Strata; stratum++)
        {
            double exposed = Exposed(lowest, stratum);
            yield return new(stratum, Dose: 0, (1 - exposed) / Strata);
            for (int step = 1; step <= doses; step++)
            {
                yield return new(stratum, (double)step / doses, exposed / doses / Strata);
            }
        }
    }

    private double MeanRisk(Func<Group, Group> change) => Groups.Sum(group => group.Share * Risk(change(group)));

    /// <summary>The baseline follows, so that the overall risk stays the same.</summary>
    private void SetRatio(double ratio)
    {
        double Excess(double logBaseline)
        {
            baseline = Math.Exp(logBaseline);
            return Math.Log(MeanRisk(group => group) / OverallRisk);
        }

        Ratio = ratio;
        baseline = Math.Exp(Bisection.FindRoot(Excess, -20, 5, 1e-13));
    }
}

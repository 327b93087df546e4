using System.Runtime.InteropServices;

namespace AttributableRisk;

/// <summary>
/// The arithmetic of a burden. Each population's fraction is 1 − Π E[RR under the target]/E[RR], over its exposures.
/// Populations add their attributable cases, and never average their fractions.
/// </summary>
internal sealed class BurdenSums
{
    private readonly DoseExposure[] exposures;
    private readonly Uncertain[] sharedFigures;

    /// <summary>
    /// For each population, the first with the same doses. Those have one fraction, which is found once.
    /// </summary>
    private readonly int[] firstAlike;

    public BurdenSums(DoseExposure[] exposures, int populations)
    {
        this.exposures = exposures;
        sharedFigures = [.. exposures.SelectMany(exposure => exposure.SharedFigures)];
        firstAlike = new int[populations];
        foreach (DoseExposure exposure in exposures)
        {
            TellApartBy(exposure.Doses);
            TellApartBy(exposure.TargetDoses);
        }
    }

    /// <summary>The fraction of one population, which needs no baseline.</summary>
    public Uncertain Fraction(int population) =>
        Uncertain.Function([.. sharedFigures, .. OwnFigures(population)], values => FractionsAt(values)(population));

    /// <summary>Σ baseline × fraction.</summary>
    public Uncertain Attributable(int[] populations, Amounts baseline)
    {
        var (exact, uncertain) = BaselinesOfAlike(populations, baseline);
        IEnumerable<Uncertain> others = uncertain.Select(each => each.Value * Fraction(each.Key));
        return Uncertain.Sum([SumOverExact([.. exact.Keys], [.. exact.Values]), .. others]);
    }

    public Uncertain[] OwnFigures(int population) =>
        exposures is [DoseExposure only]
            ? only.OwnFigures(population)
            : [.. exposures.SelectMany(exposure => exposure.OwnFigures(population))];

    /// <summary>One population for each set of doses that these have.</summary>
    public int[] Distinct(int[] populations) =>
        [.. populations.Select(population => firstAlike[population]).Distinct()];

    /// <summary>The population that stands for all those with the same doses.</summary>
    public int FirstAlike(int population) => firstAlike[population];

    /// <summary>Each population's fraction, with the figures at these values.</summary>
    public Func<int, double> FractionsAt(FigureValues values)
    {
        var remaining = new Func<int, double>[exposures.Length];
        for (int at = 0; at < remaining.Length; at++)
        {
            remaining[at] = exposures[at].Remaining(values);
        }

        return population =>
        {
            double remainingAfterAll = 1;
            foreach (Func<int, double> afterOne in remaining)
            {
                remainingAfterAll *= afterOne(population);
            }

            return 1 - remainingAfterAll;
        };
    }

    /// <summary>
    /// Populations with no uncertainty of their own depend on the curves alone, however many they are.
    /// </summary>
    private Uncertain SumOverExact(int[] populations, double[] baselines)
    {
        double Sum(FigureValues values)
        {
            Func<int, double> fractionOf = FractionsAt(values);
            double sum = 0;
            for (int at = 0; at < populations.Length; at++)
            {
                // With no cases there is nothing to attribute, even where a limit's fraction is infinite.
                sum += baselines[at] == 0 ? 0 : baselines[at] * fractionOf(populations[at]);
            }

            return sum;
        }

        return populations.Length == 0 ? 0 : Uncertain.Function(sharedFigures, Sum);
    }

    /// <summary>The baseline at each set of doses, apart where it or the doses are uncertain.</summary>
    private (Dictionary<int, double> Exact, Dictionary<int, Uncertain> Uncertain) BaselinesOfAlike(
        int[] populations,
        Amounts baseline
    )
    {
        Dictionary<int, double> exact = [];
        Dictionary<int, Uncertain> uncertain = [];
        foreach (int population in populations)
        {
            int first = firstAlike[population];
            if (baseline.IsExact(population) && OwnFigures(first).Length == 0)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(exact, first, out _) += baseline.Values[population];
            }
            else
            {
                uncertain[first] = uncertain.GetValueOrDefault(first, 0) + baseline[population];
            }
        }

        return (exact, uncertain);
    }

    private void TellApartBy(Dose?[]? doses)
    {
        if (doses is null)
        {
            return;
        }

        Dictionary<(int SoFar, Dose? Dose), int> firsts = [];
        (int SoFar, Dose? Dose)? previous = null;
        for (int population = 0; population < doses.Length; population++)
        {
            // An area's rows usually stand together, and then need no look-up.
            var key = (firstAlike[population], doses[population]);
            if (key == previous)
            {
                firstAlike[population] = firstAlike[population - 1];
                continue;
            }

            firstAlike[population] = firsts.TryAdd(key, population) ? population : firsts[key];
            previous = key;
        }
    }
}

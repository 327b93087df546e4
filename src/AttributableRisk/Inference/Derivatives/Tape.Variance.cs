namespace AttributableRisk;

// The delta method.
internal sealed partial class Tape
{
    /// <summary>Null until a variance is asked for, and then unless some sources may be of the same people.</summary>
    private SamePeople? samePeople;

    /// <summary>Whether tables of different subsets of one data set are searched for people that they share.</summary>
    public bool MatchesSubsets { get; init; }

    /// <summary>How the sources are related.</summary>
    public Dependence Dependence
    {
        get
        {
            if (samePeople is null && MayShareRows())
            {
                _ = Variance();
            }

            return samePeople?.Dependence ?? Dependence.Independent;
        }
    }

    public static double VarianceOf(Uncertain source) => source.AsSource.Variance;

    /// <summary>cov(f, g) = Σ (∂f/∂x)(∂g/∂x)·var x, over the sources x, for every pair of the numbers.</summary>
    public static double[,] Covariances(params Uncertain[] numbers)
    {
        var tape = new Tape(numbers);
        double[][] gradients = Array.ConvertAll(numbers, tape.Gradient);
        double[,] covariances = new double[numbers.Length, numbers.Length];
        foreach (Uncertain source in tape.Sources.Where(source => VarianceOf(source) > 0))
        {
            int at = tape[source];
            for (int row = 0; row < numbers.Length; row++)
            {
                for (int column = 0; column < numbers.Length; column++)
                {
                    covariances[row, column] += gradients[row][at] * gradients[column][at] * VarianceOf(source);
                }
            }
        }

        return covariances;
    }

    /// <summary>
    /// The variance of the last result, Σ slope² × variance over its independent sources. Their caveats are collected.
    /// </summary>
    public double Variance(List<string>? caveats = null)
    {
        double[] gradient = Gradient(steps[^1].Node);
        double variance = 0;
        List<SourceTerm>? fromRows = MayShareRows() ? [] : null;
        for (int at = 0; at < steps.Count; at++)
        {
            if (steps[at].Node.Detail is not Source source)
            {
                continue;
            }

            if (fromRows is not null && source.Analysis is not null)
            {
                fromRows.Add(new(gradient[at], source));
            }
            else if (source.Variance != 0)
            {
                variance += gradient[at] * gradient[at] * source.Variance;
            }

            if (caveats is not null && source.Caveat is { } caveat && !caveats.Contains(caveat))
            {
                caveats.Add(caveat);
            }
        }

        if (fromRows is null)
        {
            return variance;
        }

        samePeople = new SamePeople(fromRows, MatchesSubsets);
        if (samePeople.Dependence == Dependence.Unknown)
        {
            caveats?.Add(SamePeople.NotMatched);
        }

        return variance + samePeople.Variance;
    }

    /// <summary>Whether the sources are of two analyses, or include two estimates of one model.</summary>
    private bool MayShareRows()
    {
        RowAnalysis? first = null;
        foreach (Step step in steps)
        {
            if (step.Node.Detail is not Source { Analysis: RowAnalysis analysis })
            {
                continue;
            }

            if (first is not null && (analysis != first || !analysis.IsTable))
            {
                return true;
            }

            first = analysis;
        }

        return false;
    }
}

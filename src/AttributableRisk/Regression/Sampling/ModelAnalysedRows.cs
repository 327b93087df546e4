namespace AttributableRisk;

/// <summary>A fitted model as an analysis of rows, each of which it can trace to its line of the data.</summary>
/// <param name="data">The model's rows, and the frame behind them.</param>
/// <param name="sampling">How those were sampled.</param>
/// <param name="varianceOf">From an estimate's influences, or its replicates' moves, to its variance.</param>
internal sealed class ModelAnalysedRows(ModelData data, SamplingDesign sampling, Func<double[], double> varianceOf)
    : InfluenceAnalysis(data.Frame.Origin?.Data, varianceOf)
{
    public override RowInfluences? Influences(SourceTerm[] terms)
    {
        if (data.Setup.Replicates is ReplicateColumns replicates)
        {
            RowInfluence[] moves =
            [
                .. Sum(terms).Select((move, replicate) => new RowInfluence(replicate, People: 1, move)),
            ];
            return new(moves) { Replicates = string.Join(',', replicates.Names) };
        }

        if (data.Frame.Origin?.Line is not Func<int, long> lineOf)
        {
            return null;
        }

        double[] influences = Sum(terms);
        Func<int, SurveyStratum?> stratumOf = Strata();
        Func<int, SampledUnit?> unitOf = Units(stratumOf);
        RowInfluence InfluenceOf((int InFrame, int InModel) row)
        {
            double weighted = influences[row.InModel] * (data.Rows.SamplingWeights?[row.InModel] ?? 1);
            return new(lineOf(row.InFrame), data.Frame.Count(row.InFrame), weighted)
            {
                Unit = unitOf(row.InModel),
                Stratum = stratumOf(row.InModel),
            };
        }

        bool countsEvents = sampling is EventSampling && Overdispersion.HasSeveralEvents(data.Rows.Outcomes);
        return new([.. data.RowsBehind().Select(InfluenceOf)])
        {
            CountedEvents = countsEvents ? Spelling.Key(data.Setup.Outcome) : null,
        };
    }

    private Func<int, SurveyStratum?> Strata()
    {
        if (sampling is not SurveySampling { Units: SamplingUnits units })
        {
            return _ => null;
        }

        string[] labels = data.Setup.SurveyStrata is string column ? data.Grouping(column).Levels! : [""];
        SurveyStratum[] strata = [.. labels.Zip(units.StratumSizes, (label, size) => new SurveyStratum(label, size))];
        return row => strata[units.Strata[units.OfRow[row]]];
    }

    private Func<int, SampledUnit?> Units(Func<int, SurveyStratum?> stratumOf)
    {
        if (sampling.Units is not { Clusters: Variable clusters } units)
        {
            return _ => null;
        }

        var named = new SampledUnit?[units.Count];
        return row =>
            named[units.OfRow[row]] ??= new(
                clusters.Name,
                clusters.Levels![(int)clusters.Values[row]],
                stratumOf(row)?.Label
            );
    }
}

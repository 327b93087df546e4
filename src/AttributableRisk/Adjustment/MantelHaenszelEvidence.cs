namespace AttributableRisk;

/// <summary>What the interval of a Mantel–Haenszel PAF of observed counts can draw on.</summary>
internal sealed class MantelHaenszelEvidence(StratifiedStudy study, MantelHaenszel pooled, MantelHaenszelSums sums)
    : ISimplerStudyEvidence,
        IEffectiveTableEvidence,
        IOneRatioEvidence
{
    private readonly ByExposure cases = new(sums.ExposedCases.Value, sums.Cases.Value - sums.ExposedCases.Value);

    public double SmallestEffectiveCell => HasFiniteRatio ? Adjusted().SmallestEffectiveCell : 0;

    private bool HasFiniteRatio => sums.R.Value > 0 && sums.S.Value > 0;

    private bool HasBothKindsOfCase => cases.Exposed > 0 && cases.Unexposed > 0;

    private IEnumerable<Cells> Tables => study.Strata.Select(stratum => stratum.Study.Cells);

    public Estimate? SimplerPaf(IntervalMethod interval, double level) =>
        OnlyTable()?.Paf(interval, level) ?? AsPairs()?.Paf(interval, level);

    /// <summary>The one stratum that holds anyone, if there is no other.</summary>
    public TwoByTwoStudy? OnlyTable()
    {
        static bool HoldsAnyone(TwoByTwoStudy table) => table.Cells.All.Any(count => count.Value > 0);

        TwoByTwoStudy[] filled = [.. study.Strata.Select(stratum => stratum.Study).Where(HoldsAnyone).Take(2)];
        return filled.Length == 1 ? filled[0] : null;
    }

    public ConfidenceLimits EffectiveLimits(double level)
    {
        if (HasFiniteRatio)
        {
            return Adjusted().EffectiveLimits(level);
        }

        bool comparesNobody = sums.R.Value + sums.S.Value == 0;
        if (comparesNobody && OnlyTable() is not null)
        {
            return ConfidenceLimits.Unknown;
        }

        return HasBothKindsOfCase || comparesNobody
            ? WithNoFiniteRatio(level)
            : WeightedByCases().EffectiveLimits(level);
    }

    public ConfidenceLimits RatioLimits(double level) => pooled.Ratio(level).Limits;

    /// <summary>For a ratio of 0 or infinity: the ψ at which (R − ψS)² = z²ψW, with W as Sato has it.</summary>
    public ConfidenceLimits LimitsOfExtremeRatio(double level)
    {
        double r = sums.R.Value;
        double s = sums.S.Value;
        if (r + s == 0)
        {
            return ConfidenceLimits.Unknown;
        }

        double noise = Math.Pow(Estimates.Z(level), 2) * sums.Variance.OfDifference;
        return s == 0 ? new(r * r / noise, double.PositiveInfinity) : new(0, noise / (s * s));
    }

    private double Miettinen(double ratio) => cases.Exposed / cases.Total * (1 - 1 / ratio);

    private MatchedPairsStudy? AsPairs()
    {
        static bool IsPair(Cells cells) => cells.Cases.Value == 1 && cells.Others.Value == 1;

        if (study.Design != StudyDesign.CaseControl || !Tables.All(IsPair))
        {
            return null;
        }

        return MatchedPairsStudy.Of(
            Tables.Select(pair => (pair.ExposedCases.Value == 1, pair.ExposedOthers.Value == 1))
        );
    }

    private EffectiveTable Adjusted()
    {
        double wholeBase = Tables.Sum(cells => BasesOf(cells).Total);
        if (study.Design == StudyDesign.CaseControl)
        {
            return EffectiveTable.OfOdds(cases, wholeBase, pooled.PooledRatio, pooled.VarianceOfLogRatio);
        }
        return EffectiveTable.OfRisks(
            study.Design,
            cases,
            wholeBase,
            Miettinen(pooled.PooledRatio),
            pooled.VarianceOfPaf
        );
    }

    /// <summary>
    /// With all cases in one group: the strata that have any, each exposed as its cases would have been.
    /// </summary>
    private EffectiveTable WeightedByCases()
    {
        double wholeBase = 0;
        double weights = 0;
        double exposed = 0;
        foreach (Cells cells in Tables.Where(cells => cells.Cases.Value > 0))
        {
            ByExposure bases = BasesOf(cells);
            if (bases.Total > 0)
            {
                wholeBase += bases.Total;
                weights += cells.Cases.Value;
                exposed += cells.Cases.Value * bases.Exposed / bases.Total;
            }
        }

        double share = weights > 0 ? exposed / weights : 0;
        return EffectiveTable.Crude(study.Design, cases, new(wholeBase * share, wholeBase * (1 - share)));
    }

    /// <summary>
    /// Where the ratio is unknown, or is 0 or infinite although both groups have cases. The PAF is p(1 − 1/RR), so it
    /// is at most p, and its limits follow from those of p and of the ratio.
    /// </summary>
    private ConfidenceLimits WithNoFiniteRatio(double level)
    {
        double p = cases.Exposed / cases.Total;
        ConfidenceLimits share = Estimates.Wilson("", p, cases.Total, level).Limits;
        ConfidenceLimits ratio = LimitsOfExtremeRatio(level);
        if (!ratio.Exist)
        {
            return new(double.NegativeInfinity, share.Upper);
        }

        if (sums.R.Value == 0)
        {
            double perExposedCase = 1 - 1 / ratio.Upper;
            return new(double.NegativeInfinity, perExposedCase * (perExposedCase > 0 ? share.Upper : share.Lower));
        }

        return new(p - double.Hypot(p - Miettinen(ratio.Lower), p - share.Lower), share.Upper);
    }

    private ByExposure BasesOf(Cells cells)
    {
        var (a, b, c, d, _) = cells;
        return study.Design.CountsPeople() ? new(a + b, c + d) : new(b, d);
    }
}

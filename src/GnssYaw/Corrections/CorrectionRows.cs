using System.Buffers;

namespace GnssYaw;

/// <summary>Writes a station's corrections along a run as rows of CSV or JSON.</summary>
internal sealed class CorrectionRows(SampledSpan span, Func<AttitudeModel, StationCorrections> station, TableFormat format)
{
    private const string Header =
        "time,sat,elevation_deg,regime,windup_cycles,antenna_offset_m,windup_nominal_cycles,antenna_offset_nominal_m,quality,"
        + "sigma_deg";

    private const int FlushBytes = 1 << 16;

    /// <summary>The span's warnings, and one for satellites that the ANTEX lacks.</summary>
    public List<string> Warnings(string antexName, Watch watch)
    {
        var lacking = new SortedSet<SatelliteId>();
        foreach (var (model, piece) in span.Pieces(watch))
        {
            var corrections = station(model);
            var (from, to) = (span.Grid[piece.First], span.Grid[piece.After - 1]);
            lacking.UnionWith(span.Satellites.Where(satellite => !corrections.HasOffsets(satellite, from, to)));
        }

        var warnings = span.Caveats.Warnings();
        if (lacking.Count > 0)
            warnings.Add(
                $"{antexName} has no antenna offset for {string.Join(", ", lacking)} on these frequencies; "
                    + "their offset columns are empty. Give a newer ANTEX.");
        return warnings;
    }

    public void Write(Stream stream, Watch watch) => RecordWriter.WriteAll(stream, Header, format, rows =>
    {
        var series = span.Satellites.ConvertAll(satellite => new Series(satellite));
        foreach (var (model, piece) in span.Pieces(watch))
            WritePiece(rows, station(model), piece, series, watch);
    });

    /// <summary>Each satellite's series runs on its own; they are merged into order of time.</summary>
    private void WritePiece(Stream stream, StationCorrections corrections, Stretch piece, List<Series> all, Watch watch)
    {
        var (row, text) = (new RecordWriter(Header, format), new ArrayBufferWriter<byte>());
        var due = new PriorityQueue<(Series Series, byte[] Name), (Epoch, SatelliteId)>();
        foreach (var series in all)
        {
            if (series.Begin(corrections, span.Grid, piece))
                due.Enqueue((series, row.Encode(series.Satellite.ToString())), (series.Current.Time, series.Satellite));
        }

        while (due.TryDequeue(out var next, out _))
        {
            var value = next.Series.Current;
            row.Time(value.Time).Word(next.Name).Number(value.ElevationDeg, 4).Word(value.Regime)
                .Number(value.WindUpCycles, 6).Number(value.AntennaOffsetM, 6)
                .Number(value.WindUpNominalCycles, 6).Number(value.AntennaOffsetNominalM, 6).Word(value.Quality)
                .Number(value.SigmaDeg, 3).AppendTo(text);
            if (next.Series.MoveNext())
                due.Enqueue(next, (next.Series.Current.Time, next.Series.Satellite));
            if (text.WrittenCount > FlushBytes || due.Count == 0)
            {
                watch.Step("writing", span.EpochsBefore(span.Grid.CountBefore(value.Time)), span.EpochCount);
                stream.Write(text.WrittenSpan);
                text.ResetWrittenCount();
            }
        }
    }

    /// <summary>
    /// One satellite's corrections across windows. Each window counts cycles from its own orbit's start, so for a satellite
    /// that never sets, the count is shifted to carry on from the window before.
    /// </summary>
    private sealed class Series(SatelliteId satellite)
    {
        private IEnumerator<Correction> rest = Enumerable.Empty<Correction>().GetEnumerator();
        private double shiftCycles, nominalShiftCycles, stepS;

        public SatelliteId Satellite => satellite;

        public Correction Current { get; private set; }

        public bool Begin(StationCorrections corrections, EpochGrid grid, Stretch piece)
        {
            bool carriesOn = piece.First > 0 && Current.Time == grid[piece.First - 1];
            var from = grid[carriesOn ? piece.First - 1 : piece.First];
            (shiftCycles, nominalShiftCycles, stepS) = (0, 0, grid.StepS);
            rest = corrections.For(satellite, from, grid[piece.After - 1], stepS).GetEnumerator();
            if (carriesOn && rest.MoveNext())
            {
                shiftCycles = Math.Round(Current.WindUpCycles - rest.Current.WindUpCycles);
                nominalShiftCycles = Math.Round(Current.WindUpNominalCycles - rest.Current.WindUpNominalCycles);
            }

            return MoveNext();
        }

        public bool MoveNext()
        {
            if (!rest.MoveNext())
                return false;
            var next = rest.Current;
            bool hasRisen = next.Time.SecondsSince(Current.Time) > 1.5 * stepS;
            if (hasRisen)
                (shiftCycles, nominalShiftCycles) = (0, 0);
            Current = next with
            {
                WindUpCycles = next.WindUpCycles + shiftCycles,
                WindUpNominalCycles = next.WindUpNominalCycles + nominalShiftCycles,
            };
            return true;
        }
    }
}

% Saves the same channels in each of Octave's formats, and lists each file with its plain form and its options.
H = reshape(mod((1:1536) .^ 2, 23) - 11 + 1i * (mod((1:1536) .^ 3, 19) - 9), 2, 8, 8, 12);
[rx, tx, k, n] = ndgrid(1:2, 1:8, 1:8, 1:12);
file = fopen('plain.csv', 'w');
fprintf(file, 'channel,subcarrier,rx,tx,re,im\n');
fprintf(file, '%d,%d,%d,%d,%d,%d\n', [n(:), k(:), rx(:), tx(:), real(H(:)), imag(H(:))]');
fclose(file);

note = 'a text';
span = 1:3;
cells = cell(3, 5);
for n = 1:12
  cells{n} = H(:, :, :, n);
  links(n).name = 'link';
  links(n).H = H(:, :, :, n);
  data{1}.user{n}.channel = H(:, :, :, n);
  wide{n} = reshape(H(:, :, :, n), 2, []);
end
I = int16(real(H));
Q = int16(imag(H));

list = fopen('list.txt', 'w');
for format = {{'-text'}, {'-text', '-zip'}, {'-v6'}, {'-v7'}, {'-hdf5'}}
  name = ['saved', format{1}{:}];
  save(format{1}{:}, name, 'note', 'span', 'cells', 'links', 'data', 'wide', 'I', 'Q');
  for variable = {'cells{*}', 'links(*).H', 'data{1}.user{*}.channel'}
    fprintf(list, '%s plain.csv --variable %s --axes rx,tx,subcarrier\n', name, variable{1});
  end
  fprintf(list, '%s plain.csv --variable wide{*} --axes rx,subcarrier*tx:8\n', name);
  fprintf(list, '%s plain.csv --variable I,Q --axes quadriga\n', name);
end
fclose(list);

function beambench_worker()
% Runs a user's design and training functions for beambench, in MATLAB or Octave.
% Messages go through two files in the folder BEAMBENCH_EXCHANGE. Mailbox.java describes their layout.
exchange = getenv('BEAMBENCH_EXCHANGE');
if in_octave()
    crash_dumps_octave_core(false);
end
request_file = fullfile(exchange, 'request');
reply_file = fullfile(exchange, 'reply');
name = '';
output_names = {};
weights = struct();
number = 0;
while true
    number = number + 1;
    [request, names, values] = receive(request_file, number);
    header = struct();
    outputs = struct();
    try
        if strcmp(request.operation, 'load')
            [header, name] = load_script(request);
            output_names = outputs_of(name, request.entry);
        else
            if request.new_weights
                weights = named_weights(names, values);
            end
            problem = make_problem(request, names, values, weights);
            switch request.operation
                case 'design'
                    problem.step = @(iterate) progress('step', iterate);
                    problem.count = @(operations) progress('count', operations);
                    h = values{strcmp(names, 'h')};
                    [header, outputs] = run_design(name, output_names, h, problem, request.tracing);
                case 'train'
                    outputs = run_training(name, values{strcmp(names, 'channels')}, problem, exchange);
                case 'draw'
                    seed_generators(problem);
                    outputs = numbers_only(struct('h', {feval(name, problem)}));
                otherwise
                    outputs = run_measure(name, names, values, problem);
            end
        end
    catch failure
        header = describe(failure);
        outputs = struct();
    end
    values = {};
    problem = [];
    send(reply_file, number, header, outputs);
end
end

function yes = in_octave()
yes = exist('OCTAVE_VERSION', 'builtin') > 0;
end

function [header, name] = load_script(request)
[folder, name] = fileparts(request.entry);
cd(folder);
addpath(folder);
for i = 1:numel(request.roots)
    addpath(request.roots{i}, '-end');
end
nargin(name);  % Fails unless the file parses, and holds a function.
training = fullfile(folder, [name '_train.m']);
header.trains = ~isfield(request, 'part') && exist(training, 'file') > 0;
header.architectures = words_of(request.entry, 'ARCHITECTURES');
if header.trains
    header.ignores = words_of(training, 'TRAIN_IGNORES');
end
if in_octave()
    header.interpreter = ['Octave ' version()];
else
    header.interpreter = ['MATLAB ' version()];
end
header.libraries = struct();
products = ver();
for i = 1:numel(products)
    if ~any(strcmp(products(i).Name, {'Octave', 'MATLAB'}))
        header.libraries.(matlab.lang.makeValidName(products(i).Name)) = products(i).Version;
    end
end
end

function words = words_of(path, key)
% The words of a comment such as "% KEY: one, two".
line = regexp(fileread(path), ['%\s*' key '\s*[:=]([^\n]*)'], 'tokens', 'once');
words = regexp(strjoin([{''} line], ' '), '[\w-]+', 'match');
end

function names = outputs_of(name, path)
% The names in the function's first line. A varargout may stand for the usual two outputs.
code = regexprep(fileread(path), {'[%#][^\n]*', '\.\.\.[^\n]*\n'}, {'', ' '});
list = regexp(code, ['function\s*([\[\]\w,\s]*)=\s*' name '(?!\w)'], 'tokens', 'once');
names = regexp(strjoin([{''} list], ' '), '\w+', 'match');
names = names(~strcmp(names, 'varargout'));
count = nargout(name);
for i = numel(names) + 1:max(count, 2 * (count < 0))
    names{i} = sprintf('output%d', i);
end
end

function weights = named_weights(names, values)
weights = struct();
for i = find(strncmp(names, 'weights.', 8))
    weights.(names{i}(9:end)) = values{i};
end
end

function value = first_of(wanted, names, values, fallback)
[found, place] = ismember(wanted, names);
value = fallback;
if any(found)
    value = values{place(find(found, 1))};
end
end

function problem = make_problem(request, names, values, weights)
problem = request.problem;
frequencies = values{strcmp(names, 'frequencies_hz')};
problem.seen = first_of({'seen', 'h', 'channels'}, names, values, []);
problem.validation = [];
if strcmp(request.operation, 'train')
    none = problem.seen(:, :, :, []);
    problem.validation.channels = first_of({'validation_channels'}, names, values, none);
    problem.validation.seen = first_of({'validation_seen', 'validation_channels'}, names, values, none);
end
problem.tx_array = problem.tx_array(:).';
problem.rx_array = problem.rx_array(:).';
problem.frequencies_hz = frequencies(:).';
problem.weights = weights;
problem.log = @(key, value) fprintf('%s %g\n', key, value);
problem.step = @(iterate) [];
problem.count = @(operations) [];
problem.seed = mod(problem.seed, 2^32);
end

function seed_generators(problem)
if in_octave()
    % Each of Octave's generators has its own state, and its rng is slow and sets only two of them.
    cellfun(@(generator) generator('state', problem.seed), {@rand, @randn, @rande, @randg, @randp});
else
    rng(problem.seed, 'twister');
end
end

function state = progress(action, value)
% What the current design has reported. The iterates are kept only if they are wanted.
persistent current
switch action
    case 'start'
        current = struct('tracing', value, 'steps', 0, 'operations', [], 'iterates', struct());
    case 'count'
        if ~(isscalar(value) && isreal(value) && isfinite(value) && value >= 0)
            error('problem.count takes a number of operations, not %s', mat2str(value));
        end
        current.operations = sum([current.operations double(value)]);
    case 'step'
        if current.tracing
            if ~isstruct(value)
                value = struct('analog', {value});
            end
            for field = fieldnames(value).'
                current.iterates.(sprintf('step_%d_%s', current.steps, field{1})) = value.(field{1});
            end
        end
        current.steps = current.steps + 1;
    otherwise
        state = current;
end
end

function [header, outputs] = run_design(name, names, channel, problem, tracing)
% A function need not set all the outputs that it declares, so after an error it is asked for fewer.
header.caveats = {};
for count = max(1, numel(names)):-1:1
    results = cell(1, count);
    seed_generators(problem);
    progress('start', tracing);
    start = tic();
    try
        [results{:}] = feval(name, channel, problem);
        break
    catch failure
        if strcmp(failure.identifier, 'beambench:decline') || count == 1
            rethrow(failure);
        elseif ~strcmp(names{count}, sprintf('output%d', count))
            header.caveats{end + 1} = sprintf('its output %s was ignored, since asking for it failed', names{count});
        end
    end
end
if isstruct(results{1})
    outputs = results{1};
    header.caveats = {};
elseif count == 1
    outputs = struct('analog', results);
else
    header.outputs = names(1:count);
    arrays = cellfun(@(value) ~isempty(value) && (isnumeric(value) || iscell(value) || isa(value, 'dlarray')), results);
    arrays(1) = true;
    outputs = cell2struct(results(arrays), names(arrays), 2);
end
outputs = numbers_only(stacked(outputs));
header.seconds = toc(start);
reported = progress('read');
header.steps = reported.steps;
if ~isempty(reported.operations)
    header.operations = reported.operations;
end
iterates = numbers_only(stacked(reported.iterates));
for field = fieldnames(iterates).'
    outputs.(field{1}) = iterates.(field{1});
end
end

function outputs = run_measure(name, names, values, problem)
for field = {'h', 'seen', 'precoder', 'analog', 'se'}
    outcome.(field{1}) = first_of(field, names, values, []);
end
seed_generators(problem);
value = feval(name, outcome, problem);
outputs = struct();
if ~isempty(value)
    outputs = numbers_only(struct('value', {value}));
end
end

function outputs = stacked(outputs)
% A cell for each subcarrier becomes a third axis. Other cells become empty arrays, which fit nowhere.
for field = fieldnames(outputs).'
    value = outputs(1).(field{1});
    if iscell(value)
        alike = cellfun(@(one) isnumeric(one) && isequal(size(one), size(value{1})), value);
        outputs(1).(field{1}) = cat(3, value{alike & all(alike(:))});
    end
end
end

function outputs = run_training(name, channels, problem, exchange)
problem.log = @(key, value) log_point(fullfile(exchange, 'curves'), key, value);
seed_generators(problem);
outputs = feval([name '_train'], channels, problem);
if ~isstruct(outputs)
    error('beambench:contract', '%s_train must return a struct of named arrays, not %s', name, class(outputs));
end
outputs = numbers_only(outputs);
end

function log_point(path, key, value)
if ~(isscalar(value) && isreal(value))
    error('%s is %s', key, mat2str(value));
elseif ~isfinite(value)
    value = NaN;
end
file = fopen(path, 'a');
fprintf(file, '%.17g %s\n', value, key);
fclose(file);
end

function outputs = numbers_only(outputs)
if numel(outputs) ~= 1
    error('beambench:contract', 'the result must be one struct, not %d', numel(outputs));
end
for field = fieldnames(outputs).'
    value = outputs.(field{1});
    if isa(value, 'dlarray')
        value = extractdata(value);
    end
    if isa(value, 'gpuArray')
        value = gather(value);
    end
    if ~isnumeric(value) && ~islogical(value)
        error('beambench:contract', '%s must be an array of numbers, not %s', field{1}, class(value));
    end
    outputs.(field{1}) = full(value);
end
end

function header = describe(failure)
header.error = failure.message;
if strcmp(failure.identifier, 'beambench:decline')
    header.declined = failure.message;
elseif ~strcmp(failure.identifier, 'beambench:contract')
    header.traceback = '';
    for frame = failure.stack(:).'
        if isempty(strfind(frame.file, 'beambench_worker'))
            header.traceback = [header.traceback sprintf('  in %s, at line %d of %s\n', ...
                                                         frame.name, frame.line, frame.file)];
        end
    end
end
end

function [request, names, values] = receive(path, number)
% The file is opened anew each time, since a script may close all files.
start = tic();
while true
    file = fopen(path, 'r', 'ieee-le');
    if fread(file, 1, 'double') == number
        break
    end
    fclose(file);
    pause(min(0.02, 1e-4 + toc(start) / 50));
end
count = fread(file, 1, 'double');
bytes = fread(file, [1 count], '*uint8');
if in_octave()
    request = jsondecode(char(bytes));  % Its text is UTF-8 already.
else
    request = jsondecode(native2unicode(bytes, 'UTF-8'));
end
names = cell(1, numel(request.arrays));
values = names;
for i = 1:numel(names)
    entry = request.arrays(i);
    names{i} = entry.name;
    lengths = [entry.shape(end:-1:1).' 1 1];
    type = strrep(entry.type, '-halves', '');
    if ~strcmp(type, entry.type)
        value = typecast(uint32(fread(file, 2 * prod(lengths), 'double')), type);
    elseif ~strncmp(type, 'complex', 7)
        value = fread(file, prod(lengths), 'double');
    elseif in_octave()
        value = typecast(fread(file, 2 * prod(lengths), 'double'), 'double complex');
    else
        parts = fread(file, [2 prod(lengths)], 'double');
        value = complex(parts(1, :), parts(2, :));
    end
    % NumPy's last two axes come first, and its others follow in reverse.
    value = permute(reshape(value, lengths), [2 1 3:numel(lengths)]);
    if any(strcmp(type, {'float32', 'complex64'}))
        value = single(value);
    elseif strcmp(type, 'bool')
        value = logical(value);
    elseif ~isempty(strfind(type, 'int'))
        value = cast(value, type);
    end
    values{i} = value;
end
fclose(file);
end

function type = type_of(value)
types = struct('double', {'float64', 'complex128'}, 'single', {'float32', 'complex64'}, 'logical', 'bool');
type = class(value);
if isfield(types, type)
    type = types(1 + ~isreal(value)).(type);
elseif needs_halves(value)
    type = [type '-halves'];
end
end

function yes = needs_halves(value)
% Whether it has an integer that a double cannot hold.
yes = isinteger(value) && any(abs(value(:)) > int64(2)^53);
end

function send(path, number, header, outputs)
names = fieldnames(outputs).';
header.arrays = {};
for name = names
    value = outputs.(name{1});
    lengths = size(value);
    shape = num2cell(lengths([end:-1:3 1 2]));
    header.arrays{end + 1} = struct('name', name{1}, 'shape', {shape}, 'type', type_of(value));
end
if in_octave()
    text = uint8(jsonencode(header));
    fflush(stdout);
else
    text = unicode2native(jsonencode(header), 'UTF-8');
end
file = fopen(path, 'r+', 'ieee-le');
fwrite(file, [number - 1, numel(text)], 'double');
fwrite(file, text, 'uint8');
for name = names
    value = outputs.(name{1});
    flat = reshape(permute(value, [2 1 3:ndims(value)]), 1, []);
    if needs_halves(value)
        flat = typecast(flat, 'uint32');
    end
    flat = double(flat);
    if ~isreal(value)
        flat = [real(flat); imag(flat)];
    end
    fwrite(file, flat, 'double');
end
fclose(file);
file = fopen(path, 'r+', 'ieee-le');
fwrite(file, number, 'double');
fclose(file);
end
